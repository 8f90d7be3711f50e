{{ config(
    materialized='incremental', incremental_strategy='append', pre_hook='{{ hawaii_delete_stale_years() }}'
) }}

-- Rows that another file already gave never leave the raw layer, so these are the repeats within a file.
with reports as (select * from {{ ref('int_hawaii_weighed_reports') }}),

years as (
    {{ hawaii_years_to_build() }}
),

settings as (select * from {{ source('settings', 'hawaii') }}),

checked as not materialized (
    select
        reports.*,
        years.version
    from reports
    inner join years on reports.fishing_year = years.fishing_year
    where not (select settings.keep_duplicates_within_file from settings)
),

-- Counting first keeps the sort below to the few rows that need it.
repeated as (
    select row_hash from checked
    group by row_hash
    having count(*) > 1
)

select
    file_id,
    line,
    fishing_year,
    license,
    species_code,
    weight_lb,
    synthetic,
    version
from checked
where row_hash in (select repeated.row_hash from repeated)
qualify row_number() over (partition by fishing_year, row_hash order by file_id, line) > 1
