with totals as (select * from {{ ref('int_hawaii_year_totals') }}),

months as (select * from {{ ref('int_hawaii_months') }}),

reports as (select * from {{ ref('int_hawaii_located_reports') }}),

trips as (select * from {{ ref('hawaii_cpue_trips') }}),

settings as (select * from {{ source('settings', 'hawaii') }}),

coverage as (
    select
        fishing_year,
        min(first_date) as first_date,
        max(last_date) as last_date,
        cast(count(*) filter (where not is_missing) as integer) as month_count
    from months
    group by fishing_year
),

deep7 as (
    select
        fishing_year,
        sum(weight_lb) as deep7_lb,
        {{ hawaii_fishers("zone = 'mhi'") }} as mhi_fisher_count,
        {{ hawaii_fishers("zone = 'unknown'") }} as unknown_area_fisher_count
    from reports
    where category = 'deep7' and weight_lb > 0
    group by fishing_year
),

trip_counts as (
    select
        fishing_year,
        count(*) as trip_count
    from trips
    group by fishing_year
)

select
    totals.fishing_year,
    totals.row_count,
    cast(totals.weight_lb as double) as weight_lb,
    totals.trip_count,
    cast(coalesce(deep7.deep7_lb, 0) as double) as deep7_lb,
    coalesce(trip_counts.trip_count, 0) as cpue_trip_count,
    coverage.first_date,
    coverage.last_date,
    coverage.month_count,
    coverage.month_count < 12
    or coverage.first_date - make_date(totals.fishing_year - 1, 7, 1) > settings.partial_year_days
    or make_date(totals.fishing_year, 6, 30) - coverage.last_date > settings.partial_year_days as is_partial,
    totals.fisher_count,
    coalesce(nullif(deep7.mhi_fisher_count, 0), deep7.unknown_area_fisher_count, 0) as deep7_fisher_count,
    totals.synthetic
from totals
cross join settings
inner join coverage on totals.fishing_year = coverage.fishing_year
left join deep7 on totals.fishing_year = deep7.fishing_year
left join trip_counts on totals.fishing_year = trip_counts.fishing_year
order by totals.fishing_year
