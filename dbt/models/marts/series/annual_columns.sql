with series as (
    select distinct
        dataset,
        file_id
    from {{ ref('stg_annual_series') }}
),

headings as (
    select * from {{ source('ledger', 'series_columns') }}
),

files as (
    select * from {{ source('ledger', 'files') }}
)

select
    series.dataset,
    series.file_id,
    files.name as file,
    headings.position,
    headings.name,
    headings.role,
    headings.unit,
    headings.detail,
    headings.series
from series
inner join headings on series.file_id = headings.file_id
inner join files on series.file_id = files.file_id
order by series.dataset, series.file_id, headings.position
