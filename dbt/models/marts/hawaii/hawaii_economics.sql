with landings as (select * from {{ ref('int_hawaii_mhi_landings') }}),

months as (select * from {{ ref('int_hawaii_management_months') }}),

vessels as (select * from {{ ref('int_hawaii_vessel_years') }}),

deflators as (select * from {{ ref('int_hawaii_deflators') }}),

years as (
    select
        year,
        year_start,
        count(*) filter (where not is_missing) < 12 as is_partial
    from months
    group by all
),

fishers as (
    select
        months.year,
        landings.license,
        landings.is_deep7,
        bool_or(landings.sold_lb > 0 or landings.value_usd > 0) as has_sold,
        sum(landings.value_usd) as revenue_usd,
        sum(landings.value_usd) filter (where landings.sold_lb > 0) as priced_usd,
        sum(landings.sold_lb) filter (where landings.value_usd > 0) as priced_lb,
        min(landings.fished_date) as first_date,
        max(landings.fished_date) as last_date,
        bool_or(landings.synthetic) as synthetic
    from landings
    inner join months on landings.month = months.month
    group by all
),

sales as (
    select
        year,
        cast(count(license) filter (where is_deep7) as integer) as landing_license_count,
        cast(count(license) filter (where is_deep7 and has_sold) as integer) as selling_license_count,
        cast(sum(if(is_deep7, revenue_usd, 0 * revenue_usd)) as double) as deep7_revenue_usd,
        cast(sum(revenue_usd) as double) as total_revenue_usd,
        sum(priced_usd) filter (where is_deep7) / nullif(sum(priced_lb) filter (where is_deep7), 0) as price,
        cast(max(last_date) filter (where is_deep7) - min(first_date) filter (where is_deep7) + 1 as integer)
            as season_days,
        -- Each figure can be told from the others, so the smallest group behind any of them is what counts.
        least(
            {{ hawaii_fishers('is_deep7') }},
            nullif({{ hawaii_fishers('is_deep7 and revenue_usd > 0') }}, 0),
            nullif({{ hawaii_fishers('is_deep7 and priced_lb > 0') }}, 0),
            nullif({{ hawaii_fishers('not is_deep7 and revenue_usd > 0') }}, 0)
        ) as fisher_count,
        greatest(
            max(revenue_usd) filter (where is_deep7) / nullif(sum(revenue_usd) filter (where is_deep7), 0),
            max(revenue_usd) filter (where not is_deep7)
            / nullif(sum(revenue_usd) filter (where not is_deep7), 0)
        ) as top_fisher_share,
        bool_or(synthetic) as synthetic
    from fishers
    group by year
    having bool_or(is_deep7)
)

select
    years.year,
    years.year_start,
    sales.landing_license_count,
    sales.selling_license_count,
    vessels.vessel_count,
    vessels.trips_per_vessel,
    sales.deep7_revenue_usd,
    sales.total_revenue_usd - sales.deep7_revenue_usd as other_revenue_usd,
    sales.total_revenue_usd,
    sales.price as price_usd_per_lb,
    sales.total_revenue_usd / vessels.vessel_count as revenue_per_vessel_usd,
    sales.deep7_revenue_usd * deflators.deflator as deep7_revenue_real_usd,
    other_revenue_usd * deflators.deflator as other_revenue_real_usd,
    sales.total_revenue_usd * deflators.deflator as total_revenue_real_usd,
    sales.price * deflators.deflator as price_real_usd_per_lb,
    revenue_per_vessel_usd * deflators.deflator as revenue_per_vessel_real_usd,
    deflators.price_base_year,
    sales.deep7_revenue_usd / nullif(sales.total_revenue_usd, 0) as deep7_revenue_share,
    vessels.vessel_revenue_gini,
    sales.season_days,
    years.is_partial,
    sales.fisher_count,
    sales.top_fisher_share,
    sales.synthetic
from years
inner join sales on years.year = sales.year
left join vessels on years.year = vessels.year
left join deflators on years.year = deflators.year
order by years.year
