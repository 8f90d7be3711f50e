with interviews as (
    select * from {{ ref('int_creel_interview_weights') }}
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

by_component as (
    select
        *,
        unnest(['all', 'deep', 'shallow']) as component,
        unnest([deep_lb + shallow_lb, deep_lb, shallow_lb]) as weight_lb
    from interviews
    where is_bottomfishing and fault is null
)

select
    by_component.territory,
    by_component.year,
    by_component.component,
    by_component.interview_id,
    by_component.weight_lb,
    by_component.hours_fished * by_component.gear_count as line_hours
from by_component
inner join settings on by_component.territory = settings.territory
where
    by_component.weight_lb > 0
    -- The margin keeps a trip that is exactly on the limit in, after the change from kilograms.
    and by_component.weight_lb / by_component.itemised_lb >= settings.min_bmus_share - 1e-9
