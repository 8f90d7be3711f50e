with reports as (select * from {{ ref('int_hawaii_located_reports') }})

select
    fishing_year,
    species,
    round(weight_lb / fish_count, 2) as weight_per_fish_lb,
    count(*) as record_count,
    bool_or(synthetic) as synthetic
from reports
where zone = 'mhi' and category = 'deep7' and fish_count > 0 and weight_lb > 0
group by all
order by fishing_year, species, weight_per_fish_lb
