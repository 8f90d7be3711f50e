-- As decimals, sums do not depend on row order and a trip exactly at a threshold is on it.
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
    cast(kept_lb as decimal(18, 6)) as kept_lb,
    cast(sold_lb as decimal(18, 6)) as sold_lb,
    fish_count,
    hours_fished,
    port,
    try_cast(value_usd as decimal(18, 2)) as value_usd,
    vessel_number,
    vessel_name,
    synthetic
from {{ source('raw', 'hdar_reports') }}
