{{ config(materialized='table') }}

-- Judged on the reports of every fishery, since bottomfish has had closed seasons.
with totals as (select * from {{ ref('int_hawaii_month_totals') }}),

settings as (select * from {{ source('settings', 'hawaii') }}),

calendar as (
    select distinct
        totals.fishing_year,
        cast(make_date(totals.fishing_year - 1, 7, 1) + to_months(steps.step) as date) as month
    from totals
    cross join range(12) as steps (step)
)

select
    calendar.fishing_year,
    calendar.month,
    totals.first_date,
    totals.last_date,
    coalesce(
        totals.row_count
        < settings.missing_month_share * max(totals.row_count) over (partition by calendar.fishing_year),
        true
    ) as is_missing
from calendar
cross join settings
left join totals on calendar.month = totals.month
