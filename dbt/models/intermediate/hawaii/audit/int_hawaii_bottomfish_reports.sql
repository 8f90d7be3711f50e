with reports as (select * from {{ ref('int_hawaii_unique_reports') }}),

species as (select * from {{ ref('stg_hawaii_species') }}),

settings as (select * from {{ source('settings', 'hawaii') }})

select
    reports.file_id,
    reports.fishing_year,
    reports.fished_date,
    reports.license,
    reports.area,
    reports.subarea,
    reports.gear,
    reports.species_code,
    reports.sold_lb,
    reports.fish_count,
    reports.hours_fished,
    reports.port,
    reports.value_usd,
    reports.vessel_number,
    reports.vessel_name,
    reports.synthetic,
    reports.weight_lb,
    species.species,
    species.category,
    coalesce(list_contains(settings.cpue_gears, reports.gear), false) as is_cpue_gear
from reports
cross join settings
left join species on reports.species_code = species.species_code
where species.species is not null or list_contains(settings.cpue_gears, reports.gear)
