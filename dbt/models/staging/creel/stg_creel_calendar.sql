select
    territory,
    year,
    month,
    num_wd as weekdays,
    num_we as weekend_days,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_calendar') }}
