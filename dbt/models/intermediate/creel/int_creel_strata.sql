{{ config(materialized='table') }}

with sample_days as (
    select * from {{ ref('int_creel_sample_days') }}
    where in_calendar
),

calendar as (
    select * from {{ ref('stg_creel_calendar') }}
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

calendar_years as (
    select
        territory,
        year,
        sum(weekdays) as weekdays,
        sum(weekend_days) as weekend_days
    from calendar
    group by all
),

eras as (
    select
        territory,
        unnest(reference_ports) as era
    from settings
),

ports as (
    select
        territory,
        year,
        port,
        count(distinct month(sample_date)) as months,
        max(count(distinct month(sample_date))) over (partition by territory, year) as most_months
    from sample_days
    group by territory, year, port
),

ports_in_era as (
    select
        ports.*,
        arg_max(eras.era.ports, eras.era.first_year) as reference_ports
    from ports
    left join eras on ports.territory = eras.territory and ports.year >= eras.era.first_year
    group by all
)

select
    sample_days.territory,
    sample_days.year,
    sample_days.port,
    sample_days.day_type,
    if(sample_days.day_type = 'WD', calendar_years.weekdays, calendar_years.weekend_days)::integer
        as calendar_days,
    -- A port that joined the survey late in a year is left to the trailer counts, or it would count twice.
    ports_in_era.reference_ports is null or 2 * ports_in_era.months >= ports_in_era.most_months as is_sampled,
    list_contains(
        list_transform(ports_in_era.reference_ports, lambda listed: {{ creel_code('listed') }}),
        sample_days.port
    ) as is_reference,
    count(*)::integer as sample_days
from sample_days
inner join calendar_years
    on sample_days.territory = calendar_years.territory and sample_days.year = calendar_years.year
inner join ports_in_era
    on
        sample_days.territory = ports_in_era.territory
        and sample_days.year = ports_in_era.year
        and sample_days.port = ports_in_era.port
group by all
