with reports as (select * from {{ ref('stg_hawaii_reports') }})

select
    file_id,
    line,
    row_hash,
    fishing_year,
    fished_date,
    license,
    area,
    subarea,
    gear,
    species_code,
    sold_lb,
    fish_count,
    hours_fished,
    port,
    value_usd,
    vessel_number,
    vessel_name,
    synthetic,
    greatest(kept_lb, sold_lb) as weight_lb
from reports
