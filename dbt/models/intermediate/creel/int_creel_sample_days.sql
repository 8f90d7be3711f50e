with sample_days as (
    select * from {{ ref('stg_creel_sample_days') }}
),

calendar as (
    select * from {{ ref('stg_creel_calendar') }}
)

select
    sample_days.territory,
    sample_days.sample_date,
    sample_days.year,
    sample_days.day_type,
    sample_days.port,
    sample_days.file_id,
    sample_days.line,
    coalesce(if(sample_days.day_type = 'WD', calendar.weekdays, calendar.weekend_days) > 0, false)
        as in_calendar
from sample_days
left join calendar
    on
        sample_days.territory = calendar.territory
        and sample_days.year = calendar.year
        and month(sample_days.sample_date) = calendar.month
qualify row_number() over (
    partition by sample_days.territory, sample_days.sample_date, sample_days.port
    order by sample_days.file_id desc, sample_days.line desc
) = 1
