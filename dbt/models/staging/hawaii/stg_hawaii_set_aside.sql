select
    year as fishing_year,
    reason,
    synthetic
from {{ source('raw', 'set_aside') }}
where kind = 'hdar_reports'
