{{ config(
    materialized='incremental', incremental_strategy='append', pre_hook='{{ hawaii_delete_stale_years() }}'
) }}

with reports as (select * from {{ ref('int_hawaii_bottomfish_reports') }}),

areas as (select * from {{ ref('int_hawaii_areas') }}),

years as (
    {{ hawaii_years_to_build() }}
)

select
    reports.file_id,
    reports.fishing_year,
    reports.fished_date,
    reports.license,
    reports.area,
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
    reports.species,
    reports.category,
    reports.is_cpue_gear,
    coalesce(part.zone, whole.zone, 'unknown') as zone,
    if(part.zone is null, whole.island_group, part.island_group) as island_group,
    years.version
from reports
inner join years on reports.fishing_year = years.fishing_year
left join areas as part on reports.area = part.area and reports.subarea = part.subarea
left join areas as whole on reports.area = whole.area and whole.subarea is null
