with catch as (select * from {{ ref('hawaii_catch') }}),

islands as (select * from {{ ref('hawaii_island_catch') }}),

balance as (
    select
        fishing_year,
        reported_lb
    from catch
    where zone = 'mhi' and is_deep7
    union all
    select
        fishing_year,
        -reported_lb as reported_lb
    from islands
)

select fishing_year
from balance
group by fishing_year
having abs(sum(reported_lb)) > 1e-9 * sum(abs(reported_lb))
