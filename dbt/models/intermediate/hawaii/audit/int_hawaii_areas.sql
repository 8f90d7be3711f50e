{{ config(materialized='table') }}

with ranges as (select * from {{ ref('stg_hawaii_areas') }}),

codes as (
    select
        *,
        unnest(generate_series(first_area, last_area)) as area
    from ranges
)

select
    cast(area as integer) as area,
    subarea,
    zone,
    island_group
from codes
qualify row_number() over (partition by area, subarea order by last_area - first_area, first_area) = 1
