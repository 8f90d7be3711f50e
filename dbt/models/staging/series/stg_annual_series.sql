with series as (
    select * from {{ source('raw', 'annual_series') }}
)

select
    dataset,
    series,
    year,
    value,
    se,
    unit,
    synthetic,
    file_id,
    line
from series
