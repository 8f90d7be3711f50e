with series as (
    select * from {{ ref('stg_annual_series') }}
),

files as (
    select * from {{ source('ledger', 'files') }}
)

select
    series.dataset,
    series.series,
    series.year,
    series.value,
    series.se,
    series.unit,
    series.synthetic,
    files.name || ', line ' || series.line as source,
    files.checksum as file_checksum
from series
left join files on series.file_id = files.file_id
order by series.dataset, series.series, series.year
