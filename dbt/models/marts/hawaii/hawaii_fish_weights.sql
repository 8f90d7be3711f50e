with reports as (
    select * from {{ ref('int_hawaii_located_reports') }}
    where zone = 'mhi' and category = 'deep7' and fish_count > 0 and weight_lb > 0
),

fishers as (
    select
        fishing_year,
        species,
        {{ hawaii_fishers() }} as fisher_count
    from reports
    group by fishing_year, species
)

select
    reports.fishing_year,
    reports.species,
    round(reports.weight_lb / reports.fish_count, 2) as weight_per_fish_lb,
    count(*) as record_count,
    fishers.fisher_count as year_fisher_count,
    bool_or(reports.synthetic) as synthetic
from reports
inner join fishers on reports.fishing_year = fishers.fishing_year and reports.species = fishers.species
group by all
order by reports.fishing_year, reports.species, weight_per_fish_lb
