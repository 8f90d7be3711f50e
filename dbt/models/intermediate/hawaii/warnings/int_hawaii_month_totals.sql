{{ config(
    materialized='incremental', incremental_strategy='append', pre_hook='{{ hawaii_delete_stale_years() }}'
) }}

with reports as (select * from {{ ref('int_hawaii_unique_reports') }}),

years as (
    {{ hawaii_years_to_build() }}
)

select
    reports.fishing_year,
    cast(date_trunc('month', reports.fished_date) as date) as month,
    count(*) as row_count,
    min(reports.fished_date) as first_date,
    max(reports.fished_date) as last_date,
    years.version
from reports
inner join years on reports.fishing_year = years.fishing_year
group by all
