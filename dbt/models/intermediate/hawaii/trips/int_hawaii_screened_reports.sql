with reports as (select * from {{ ref('int_hawaii_located_reports') }})

select
    fishing_year,
    fished_date,
    license,
    vessel_number,
    area,
    zone,
    species_code,
    species,
    category,
    hours_fished,
    port,
    weight_lb,
    synthetic,
    case
        when license is null then 'no_license'
        when fished_date is null then 'no_date'
        when zone = 'unknown' then 'unknown_area'
        when zone <> 'mhi' then 'outside_mhi'
    end as rule
from reports
where is_cpue_gear
