with reports as (select * from {{ ref('int_hawaii_event_reports') }})

select
    event_id,
    species,
    cast(sum(weight_lb) as double) as weight_lb,
    bool_or(synthetic) as synthetic
from reports
where rule <> 'no_hours' and species is not null and weight_lb > 0
group by event_id, species
order by event_id, species
