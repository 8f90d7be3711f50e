{{ config(materialized='table') }}

with reports as (select * from {{ ref('int_hawaii_screened_reports') }}),

trips as (select * from {{ ref('int_hawaii_event_trips') }}),

distances as (select * from {{ source('raw', 'hawaii_distances') }}),

settings as (select * from {{ source('settings', 'hawaii_events') }}),

remaining as not materialized (
    select
        reports.*,
        trips.fisher_id,
        trips.has_hours,
        trips.has_hours and trips.hours_differ as is_split,
        coalesce(reports.port, trips.port) as from_port
    from reports
    inner join trips on reports.license = trips.license and reports.fished_date = trips.fished_date
    where reports.rule is null and trips.rule is null
),

farthest as (
    select
        remaining.license,
        remaining.fished_date,
        max(distances.nautical_miles) as nautical_miles,
        count(distances.nautical_miles) < count(*) as lacks_distance
    from remaining
    left join distances on remaining.from_port = distances.port and remaining.area = distances.area
    where not remaining.has_hours
    group by remaining.license, remaining.fished_date
)

select
    dense_rank() over (
        order by
            remaining.fished_date,
            remaining.license,
            if(remaining.is_split, remaining.area, null),
            if(remaining.is_split, remaining.hours_fished, null)
    ) as event_id,
    remaining.fishing_year,
    remaining.fished_date,
    remaining.license,
    remaining.fisher_id,
    remaining.area,
    remaining.species,
    remaining.weight_lb,
    if(remaining.category = 'deep7', remaining.weight_lb, 0) as deep7_lb,
    if(list_contains(settings.uku_codes, remaining.species_code), remaining.weight_lb, 0) as uku_lb,
    case
        when remaining.has_hours then remaining.hours_fished
        else greatest(1, ceil(farthest.nautical_miles / settings.nautical_miles_per_day))
    end as effort,
    if(remaining.has_hours, 'hour', 'day') as effort_unit,
    coalesce(farthest.lacks_distance, false) as lacks_distance,
    remaining.synthetic,
    case
        when not remaining.has_hours then 'day_event'
        when not coalesce(remaining.hours_fished > 0, false) then 'no_hours'
        when remaining.is_split then 'split_event'
        else 'hour_event'
    end as rule
from remaining
cross join settings
left join farthest on remaining.license = farthest.license and remaining.fished_date = farthest.fished_date
