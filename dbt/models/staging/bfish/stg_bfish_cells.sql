with cells as (
    select * from {{ source('raw', 'bfish_frame') }}
),

files as (
    select * from {{ source('ledger', 'files') }}
)

select
    cells.psu,
    cells.in_domain,
    cells.stratum_2016,
    cells.stratum_2020,
    cells.depth_class,
    cells.complexity_class,
    cells.hardness_class,
    cells.island,
    cells.latitude_deg,
    cells.longitude_deg,
    files.name as file_name,
    cells.line,
    cells.synthetic
from cells
inner join files on cells.file_id = files.file_id
