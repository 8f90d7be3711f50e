{{ config(materialized='table') }}

with reports as (select * from {{ ref('int_hawaii_screened_reports') }}),

areas as (
    select
        fishing_year,
        fished_date,
        license,
        area,
        count(*) as row_count,
        sum(if(category = 'deep7', weight_lb, 0)) as deep7_lb,
        sum(if(category in ('deep7', 'primary'), weight_lb, 0)) as primary_lb,
        sum(weight_lb) as weight_lb,
        bool_or(synthetic) as synthetic
    from reports
    where rule is null
    group by all
)

select
    fishing_year,
    {{ hawaii_quarter('fished_date') }} as quarter,
    fished_date,
    license,
    first(area order by deep7_lb desc, area asc) as area,
    cast(sum(row_count) as bigint) as row_count,
    sum(deep7_lb) as deep7_lb,
    sum(primary_lb) as primary_lb,
    sum(weight_lb) as weight_lb,
    bool_or(synthetic) as synthetic
from areas
group by fishing_year, fished_date, license
