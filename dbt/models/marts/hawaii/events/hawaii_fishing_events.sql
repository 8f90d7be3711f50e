with reports as (select * from {{ ref('int_hawaii_event_reports') }}),

wind as (select * from {{ source('raw', 'hawaii_wind') }}),

areas as (
    select
        event_id,
        fishing_year,
        fished_date,
        fisher_id,
        effort,
        effort_unit,
        lacks_distance,
        area,
        sum(deep7_lb) as deep7_lb,
        sum(uku_lb) as uku_lb,
        bool_or(synthetic) as synthetic
    from reports
    where rule <> 'no_hours'
    group by all
),

events as (
    select
        event_id,
        fishing_year,
        fished_date,
        fisher_id,
        effort,
        effort_unit,
        lacks_distance,
        arg_min(area, row(-deep7_lb, area)) as area,
        sum(deep7_lb) as deep7_lb,
        sum(uku_lb) as uku_lb,
        bool_or(synthetic) as synthetic
    from areas
    group by all
)

select
    events.fishing_year,
    {{ hawaii_quarter('events.fished_date') }} as quarter,
    events.fished_date,
    events.fisher_id,
    events.area,
    cast(events.deep7_lb as double) as deep7_lb,
    cast(events.uku_lb as double) as uku_lb,
    events.effort,
    events.effort_unit,
    cast(dense_rank() over (partition by events.fisher_id order by events.fished_date) as integer)
        as experience,
    events.event_id,
    events.lacks_distance,
    wind.wind_kt,
    events.synthetic
from events
left join wind on events.fished_date = wind.wind_date and events.area = wind.area
order by events.event_id
