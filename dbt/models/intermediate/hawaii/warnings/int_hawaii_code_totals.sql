{{ config(
    materialized='incremental', incremental_strategy='append', pre_hook='{{ hawaii_delete_stale_years() }}'
) }}

with reports as (select * from {{ ref('int_hawaii_unique_reports') }}),

years as (
    {{ hawaii_years_to_build() }}
)

select
    reports.fishing_year,
    reports.file_id,
    reports.species_code,
    reports.area,
    count(nullif(reports.weight_lb, 0)) as weighed_row_count,
    sum(ln(nullif(reports.weight_lb, 0))) as log_weight_sum,
    sum(pow(ln(nullif(reports.weight_lb, 0)), 2)) as log_weight_square_sum,
    years.version
from reports
inner join years on reports.fishing_year = years.fishing_year
group by all
