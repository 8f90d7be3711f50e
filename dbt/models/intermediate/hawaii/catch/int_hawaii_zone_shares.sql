with catch as (select * from {{ ref('int_hawaii_reported_catch') }}),

known as (
    select
        fishing_year,
        zone,
        sum(weight_lb) as weight_lb
    from catch
    where is_deep7 and zone <> 'unknown' and weight_lb > 0
    group by all
)

select
    fishing_year,
    zone,
    weight_lb / sum(weight_lb) over (partition by fishing_year) as share
from known
union all
select distinct
    fishing_year,
    'mhi' as zone,
    1 as share
from catch
where fishing_year not in (select known.fishing_year from known)
