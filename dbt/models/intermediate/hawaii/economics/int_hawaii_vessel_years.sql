with landings as (select * from {{ ref('int_hawaii_mhi_landings') }}),

months as (select * from {{ ref('int_hawaii_management_months') }}),

vessels as (
    select
        months.year,
        landings.vessel,
        count(distinct landings.fished_date) filter (where landings.is_deep7) as trip_count,
        coalesce(sum(landings.value_usd), 0) as revenue_usd
    from landings
    inner join months on landings.month = months.month
    where landings.vessel is not null
    group by all
    having bool_or(landings.is_deep7)
),

ranked as (
    select
        *,
        2 * row_number() over (partition by year order by revenue_usd)
        - count(*) over (partition by year) - 1 as centred_rank
    from vessels
)

select
    year,
    cast(count(*) as integer) as vessel_count,
    avg(trip_count) as trips_per_vessel,
    sum(centred_rank * revenue_usd) / nullif(count(*) * sum(revenue_usd), 0) as vessel_revenue_gini
from ranked
group by year
