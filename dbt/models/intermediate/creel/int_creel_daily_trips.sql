{{ config(materialized='table') }}

with boat_log as (
    select * from {{ ref('stg_creel_boat_log') }}
),

sample_days as (
    select * from {{ ref('int_creel_sample_days') }}
    where in_calendar
),

coverage as (
    select * from {{ ref('stg_creel_coverage') }}
),

logged as (
    select
        boat_log.*,
        sample_days.day_type
    from boat_log
    inner join sample_days
        on
            boat_log.territory = sample_days.territory
            and boat_log.sample_date = sample_days.sample_date
            and boat_log.port = sample_days.port
),

adjusted as (
    select
        *,
        count(*) over stratum / nullif(count(fished) over stratum, 0) as a1,
        count_if(fished) over stratum / nullif(count_if(fished and method is not null) over stratum, 0) as a2
    from logged
    window stratum as (partition by territory, year, port, day_type, is_charter)
),

yearly_coverage as (
    select
        territory,
        year,
        port,
        method,
        avg(charter_p1) filter (where charter_p1 > 0 and charter_p1 <= 1) as charter_p1,
        avg(non_charter_p1) filter (where non_charter_p1 > 0 and non_charter_p1 <= 1) as non_charter_p1
    from coverage
    group by all
),

counted as (
    select
        adjusted.territory,
        adjusted.year,
        adjusted.port,
        adjusted.day_type,
        adjusted.method,
        adjusted.is_charter,
        adjusted.sample_date,
        adjusted.a1,
        adjusted.a2,
        if(adjusted.is_charter, yearly_coverage.charter_p1, yearly_coverage.non_charter_p1) as p1,
        count(*)::integer as logged_trips
    from adjusted
    left join yearly_coverage
        on
            adjusted.territory = yearly_coverage.territory
            and adjusted.year = yearly_coverage.year
            and adjusted.port = yearly_coverage.port
            and adjusted.method = yearly_coverage.method
    where adjusted.fished and adjusted.method is not null
    group by all
)

select
    {{ creel_domain_id('port') }} as domain_id,
    *,
    logged_trips * a1 * a2 / coalesce(p1, 1) as trips
from counted
