with landings as (
    select * from {{ ref('int_hawaii_mhi_landings') }}
    where is_deep7
),

months as (select * from {{ ref('int_hawaii_management_months') }}),

totals as (select * from {{ ref('int_hawaii_year_totals') }}),

settings as (select * from {{ source('settings', 'hawaii') }}),

monthly as (
    select
        month,
        sum(mhi_lb) as catch_lb,
        {{ hawaii_fishers() }} as fisher_count
    from landings
    group by month
),

reported as (
    select * from months
    qualify month <= max(last_date) over ()
)

select
    reported.year,
    reported.month,
    reported.last_date,
    cast(coalesce(monthly.catch_lb, 0) as double) as catch_lb,
    cast(sum(coalesce(monthly.catch_lb, 0)) over so_far as double) as cumulative_lb,
    if(reported.year = max(reported.year) over (), settings.catch_limit_lb, null) as catch_limit_lb,
    -- The year's first months may lie before the first file, and then they have no row at all.
    count(*) filter (where not reported.is_missing) over so_far
    = date_diff('month', reported.year_start, reported.month) + 1 as is_complete,
    coalesce(monthly.fisher_count, 0) as fisher_count,
    (select bool_or(totals.synthetic) from totals) as synthetic
from reported
cross join settings
left join monthly on reported.month = monthly.month
window so_far as (partition by reported.year order by reported.month)
order by reported.month
