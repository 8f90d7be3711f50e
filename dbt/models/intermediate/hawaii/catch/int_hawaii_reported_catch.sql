{{ config(materialized='table') }}

with reports as (select * from {{ ref('int_hawaii_located_reports') }})

select
    fishing_year,
    zone,
    species,
    category = 'deep7' as is_deep7,
    sum(weight_lb) as weight_lb,
    {{ hawaii_fishers() }} as fisher_count,
    bool_or(synthetic) as synthetic
from reports
where species is not null
group by all
