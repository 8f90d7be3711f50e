{{ config(
    materialized='incremental', incremental_strategy='append', pre_hook='{{ hawaii_delete_stale_years() }}'
) }}

with reports as (select * from {{ ref('int_hawaii_bottomfish_reports') }}),

areas as (select * from {{ ref('int_hawaii_areas') }}),

years as ({{ hawaii_years_to_build() }})

select
    reports.* exclude (subarea),
    coalesce(part.zone, whole.zone, 'unknown') as zone,
    if(part.zone is null, whole.island_group, part.island_group) as island_group,
    years.version
from reports
inner join years on reports.fishing_year = years.fishing_year
left join areas as part on reports.area = part.area and reports.subarea = part.subarea
left join areas as whole on reports.area = whole.area and whole.subarea is null
