{{ config(
    materialized='incremental', incremental_strategy='append', pre_hook='{{ hawaii_delete_stale_years() }}'
) }}

with reports as (select * from {{ ref('int_hawaii_unique_reports') }}),

years as (
    {{ hawaii_years_to_build() }}
)

select
    reports.fishing_year,
    reports.species_code,
    reports.gear,
    cast(floor(10 * log10(reports.weight_lb)) as integer) as weight_class,
    count(*) as row_count,
    cast(min(reports.weight_lb) as double) as least_lb,
    cast(max(reports.weight_lb) as double) as greatest_lb,
    years.version
from reports
inner join years on reports.fishing_year = years.fishing_year
where reports.weight_lb > 0
group by all
