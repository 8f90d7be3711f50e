{{ config(
    materialized='incremental', incremental_strategy='append', pre_hook='{{ hawaii_delete_stale_years() }}'
) }}

with reports as (select * from {{ ref('int_hawaii_unique_reports') }}),

years as (
    {{ hawaii_years_to_build() }}
),

fishers as (
    select
        reports.fishing_year,
        reports.file_id,
        years.version,
        count(*) as row_count,
        {{ hawaii_day_count('reports.fished_date') }} as day_count
    from reports
    inner join years on reports.fishing_year = years.fishing_year
    where reports.weight_lb > 0 and reports.license is not null and reports.fished_date is not null
    group by reports.fishing_year, reports.file_id, years.version, reports.license
)

select
    fishing_year,
    file_id,
    sum(row_count) / sum(day_count) as rows_per_trip,
    version
from fishers
group by all
