with reports as (select * from {{ ref('int_hawaii_located_reports') }}),

catch as (select * from {{ ref('hawaii_catch') }}),

totals as (
    select
        fishing_year,
        sum(reported_lb order by species) as reported_lb,
        max(fisher_count) as fisher_count,
        bool_or(synthetic) as synthetic
    from catch
    where zone = 'mhi' and is_deep7 and reported_lb > 0
    group by fishing_year
),

known as (
    select
        fishing_year,
        island_group,
        sum(weight_lb) as known_lb,
        known_lb / sum(known_lb) over (partition by fishing_year) as share,
        {{ hawaii_fishers() }} as fisher_count
    from reports
    where zone = 'mhi' and category = 'deep7' and island_group is not null and weight_lb > 0
    group by fishing_year, island_group
)

select
    totals.fishing_year,
    coalesce(known.island_group, 'unknown') as island_group,
    totals.reported_lb * coalesce(known.share, 1) as reported_lb,
    greatest(
        0, round(totals.reported_lb * coalesce(known.share, 1) - coalesce(known.known_lb, 0), 6)
    ) as prorated_lb,
    coalesce(known.fisher_count, totals.fisher_count) as fisher_count,
    totals.synthetic
from totals
left join known on totals.fishing_year = known.fishing_year
order by totals.fishing_year, known.island_group
