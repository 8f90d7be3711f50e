-- Counted afresh from staging, so this also catches a year that an incremental model left out of date.
with reports as (select * from {{ ref('stg_hawaii_reports') }}),

set_aside as (select * from {{ ref('stg_hawaii_set_aside') }}),

audit as (select * from {{ ref('hawaii_audit') }}),

balance as (
    select
        fishing_year,
        count(*) as row_count,
        cast(sum(greatest(kept_lb, sold_lb)) as double) as weight_lb
    from reports
    group by fishing_year
    union all
    select
        fishing_year,
        1 as row_count,
        0 as weight_lb
    from set_aside
    union all
    select
        fishing_year,
        -row_count as row_count,
        -weight_lb as weight_lb
    from audit
)

select fishing_year
from balance
group by fishing_year
having sum(row_count) <> 0 or abs(sum(weight_lb)) > 1e-9 * sum(abs(weight_lb))
