with cells as (
    select * from {{ ref('int_bfish_design_cells') }}
)

select
    psu,
    stratum,
    island,
    latitude_deg,
    longitude_deg,
    synthetic
from cells
where stratum is not null
