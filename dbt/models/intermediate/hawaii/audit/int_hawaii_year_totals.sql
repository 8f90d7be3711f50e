{{ config(
    materialized='incremental', incremental_strategy='append', pre_hook='{{ hawaii_delete_stale_years() }}'
) }}

with reports as (select * from {{ ref('int_hawaii_unique_reports') }}),

years as (
    {{ hawaii_years_to_build() }}
),

settings as (select * from {{ source('settings', 'hawaii') }}),

marked as (
    select
        reports.*,
        years.version,
        not coalesce(list_contains(settings.cpue_gears, reports.gear), false) as is_other_gear
    from reports
    inner join years on reports.fishing_year = years.fishing_year
    cross join settings
),

fishers as (
    select
        fishing_year,
        version,
        license,
        count(*) as row_count,
        sum(weight_lb) as weight_lb,
        {{ hawaii_day_count('fished_date') }} as day_count,
        count(*) filter (where is_other_gear) as other_gear_row_count,
        sum(weight_lb) filter (where is_other_gear) as other_gear_lb,
        bool_or(is_other_gear) as used_other_gear,
        bool_or(synthetic) as synthetic
    from marked
    group by all
)

select
    fishing_year,
    cast(sum(row_count) as bigint) as row_count,
    sum(weight_lb) as weight_lb,
    cast(coalesce(sum(day_count) filter (where license is not null), 0) as bigint) as trip_count,
    {{ hawaii_fishers() }} as fisher_count,
    cast(sum(other_gear_row_count) as bigint) as other_gear_row_count,
    sum(other_gear_lb) as other_gear_lb,
    {{ hawaii_fishers('used_other_gear') }} as other_gear_fisher_count,
    bool_or(synthetic) as synthetic,
    version
from fishers
group by fishing_year, version
