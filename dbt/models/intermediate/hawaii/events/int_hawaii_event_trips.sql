{{ config(materialized='table') }}

with trips as (select * from {{ ref('int_hawaii_targeted_trips') }}),

fishers as (select * from {{ ref('int_hawaii_fishers') }}),

marked as (
    select
        trips.*,
        fishers.fisher_id,
        trips.rule is null and not trips.has_hours as is_in_days,
        day(trips.fished_date) = 1 or trips.fished_date = last_day(trips.fished_date) as is_at_month_end
    from trips
    inner join fishers on trips.license = fishers.license and trips.fished_date = fishers.fished_date
),

-- A month's catch was once reported as one trip, dated its first or last day.
dated as (
    select
        * exclude (rule),
        case
            when is_in_days and bool_and(is_at_month_end) over license_year then 'monthly_reports'
            else rule
        end as rule
    from marked
    window license_year as (partition by license, fishing_year, is_in_days)
)

select
    fishing_year,
    fished_date,
    license,
    port,
    has_hours,
    hours_differ,
    row_count,
    weight_lb,
    deep7_lb,
    synthetic,
    fisher_id,
    case
        when rule is not null then rule
        when not bool_or(rule is null and deep7_lb > 0) over (partition by fisher_id) then 'never_deep7'
    end as rule
from dated
