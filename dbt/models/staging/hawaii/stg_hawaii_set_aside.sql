-- A dismissed row waits for no one, but is still left out of the catch.
select
    year as fishing_year,
    reason,
    synthetic
from {{ source('raw', 'set_aside') }}
where kind = 'hdar_reports'
union all
select
    year as fishing_year,
    reason,
    synthetic
from {{ source('raw', 'set_aside_loaded') }}
where kind = 'hdar_reports' and dismissed_by is not null
