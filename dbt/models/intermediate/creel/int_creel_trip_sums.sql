{{ config(materialized='table') }}

with daily_trips as (
    select * from {{ ref('int_creel_daily_trips') }}
),

strata as (
    select * from {{ ref('int_creel_strata') }}
)

select
    daily_trips.domain_id,
    daily_trips.territory,
    daily_trips.year,
    daily_trips.port,
    daily_trips.day_type,
    daily_trips.method,
    daily_trips.is_charter,
    strata.calendar_days,
    strata.sample_days,
    sum(daily_trips.trips) as sum_trips,
    sum(power(daily_trips.trips, 2)) as sum_squared_trips
from daily_trips
inner join strata
    on
        daily_trips.territory = strata.territory
        and daily_trips.year = strata.year
        and daily_trips.port = strata.port
        and daily_trips.day_type = strata.day_type
where strata.is_sampled
group by all
