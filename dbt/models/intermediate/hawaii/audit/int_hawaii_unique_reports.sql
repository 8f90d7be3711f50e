with reports as (select * from {{ ref('int_hawaii_weighed_reports') }}),

duplicates as (select * from {{ ref('int_hawaii_duplicates') }})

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
    reports.weight_lb
from reports
anti join duplicates on reports.file_id = duplicates.file_id and reports.line = duplicates.line
