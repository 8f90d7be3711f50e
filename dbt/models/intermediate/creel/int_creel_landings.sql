{{ config(materialized='table') }}

with expansion as (
    select * from {{ ref('int_creel_expansion') }}
),

pools as (
    select * from {{ ref('int_creel_pools') }}
),

interviews as (
    select * from {{ ref('int_creel_interview_weights') }}
),

daily_trips as (
    select * from {{ ref('int_creel_daily_trips') }}
),

strata as (
    select * from {{ ref('int_creel_strata') }}
),

pooled as (
    select
        pools.domain_id,
        pools.interview_id,
        interviews.total_lb,
        interviews.itemised_lb,
        unnest(['all', 'deep', 'shallow']) as component,
        unnest([interviews.deep_lb + interviews.shallow_lb, interviews.deep_lb, interviews.shallow_lb])
            as weight_lb
    from pools
    inner join interviews
        on pools.territory = interviews.territory and pools.interview_id = interviews.interview_id
),

domains as (
    select
        expansion.*,
        pooled.component,
        coalesce(sum(pooled.weight_lb) / nullif(sum(pooled.itemised_lb), 0), 0) as share,
        avg(pooled.itemised_lb) as mean_itemised_lb
    from expansion
    inner join pooled on expansion.domain_id = pooled.domain_id
    group by all
),

-- Domains share interviews and sample days, so their variances cannot simply be added. The error of the
-- total is traced to each interview and each sample day instead, which are independent.
interview_errors as (
    select
        domains.territory,
        domains.year,
        domains.component,
        domains.domain_id,
        domains.trips,
        domains.trips_variance,
        pooled.interview_id,
        pooled.weight_lb,
        (
            domains.share * (pooled.total_lb - domains.catch_per_trip_lb)
            + (pooled.weight_lb - domains.share * pooled.itemised_lb)
            * domains.catch_per_trip_lb / nullif(domains.mean_itemised_lb, 0)
        ) / sqrt(nullif(domains.interview_count * (domains.interview_count - 1), 0)) as error_lb
    from domains
    inner join pooled on domains.domain_id = pooled.domain_id and domains.component = pooled.component
),

by_interview as (
    select
        territory,
        year,
        component,
        power(sum(trips * error_lb), 2) - sum(trips_variance * power(error_lb, 2)) as variance,
        any_value(weight_lb) > 0 as has_catch
    from interview_errors
    group by territory, year, component, interview_id
),

trip_values as (
    select
        component,
        factor * catch_per_trip_lb * share as lb_per_trip,
        unnest(sampled_domain_ids) as domain_id
    from domains
    where share > 0
),

by_day as (
    select
        daily_trips.territory,
        daily_trips.year,
        daily_trips.port,
        daily_trips.day_type,
        daily_trips.sample_date,
        trip_values.component,
        sum(daily_trips.trips * trip_values.lb_per_trip) as lb
    from daily_trips
    inner join trip_values on daily_trips.domain_id = trip_values.domain_id
    group by all
),

by_stratum as (
    select
        by_day.territory,
        by_day.year,
        by_day.component,
        strata.calendar_days * sum(by_day.lb) / strata.sample_days as landings_lb,
        power(strata.calendar_days, 2)
        * {{ creel_variance_of_mean('sum(by_day.lb)', 'sum(power(by_day.lb, 2))', 'strata.sample_days') }}
            as variance,
        strata.sample_days = 1 as lacks_variance
    from by_day
    inner join strata
        on
            by_day.territory = strata.territory
            and by_day.year = strata.year
            and by_day.port = strata.port
            and by_day.day_type = strata.day_type
    group by
        by_day.territory, by_day.year, by_day.component, by_day.port, by_day.day_type,
        strata.calendar_days, strata.sample_days
),

parts as (
    select * from by_interview
    union all by name
    select * from by_stratum
)

select
    territory,
    year,
    component,
    coalesce(sum(landings_lb), 0) as landings_lb,
    case when bool_or(lacks_variance) is not true then sqrt(greatest(sum(variance), 0)) end as landings_se_lb,
    count(*) filter (where has_catch)::integer as landings_fisher_count
from parts
group by all
