with reports as (select * from {{ ref('int_hawaii_screened_reports') }}),

survey_trips as (select * from {{ source('raw', 'hawaii_survey_trips') }}),

settings as (select * from {{ source('settings', 'hawaii_events') }}),

trips as (
    select
        reports.fishing_year,
        reports.fished_date,
        reports.license,
        min(reports.port) as port,
        bool_or(reports.fished_date >= settings.hours_from) as has_hours,
        min(coalesce(reports.hours_fished, 0)) <> max(coalesce(reports.hours_fished, 0)) as hours_differ,
        count(*) as row_count,
        sum(reports.weight_lb) as weight_lb,
        sum(if(reports.category = 'deep7', reports.weight_lb, 0)) as deep7_lb,
        bool_or(
            list_contains(settings.uku_codes, reports.species_code)
            or list_contains(settings.no_catch_codes, reports.species_code)
            or list_contains(settings.pelagic_codes, reports.species_code)
        ) as has_other_target,
        bool_or(
            list_contains(settings.pelagic_codes, reports.species_code)
            and list_contains(settings.pelagic_areas, reports.area)
        ) as has_pelagic_in_area,
        bool_or(reports.synthetic) as synthetic
    from reports
    cross join settings
    where reports.rule is null
    group by reports.fishing_year, reports.fished_date, reports.license
),

seasons as (select unnest(closed_seasons, recursive := true) from settings),

closed_days as (
    select distinct cast(unnest(generate_series(first_day, last_day, interval 1 day)) as date) as fished_date
    from seasons
)

select
    trips.fishing_year,
    trips.fished_date,
    trips.license,
    trips.port,
    trips.has_hours,
    trips.hours_differ,
    trips.row_count,
    trips.weight_lb,
    trips.deep7_lb,
    trips.synthetic,
    case
        when not trips.has_hours and trips.deep7_lb = 0 and trips.has_other_target then 'other_target'
        when
            trips.fishing_year <= settings.pelagic_areas_last_year
            and trips.deep7_lb < cast(settings.pelagic_areas_min_deep7_lb as decimal(18, 6))
            and trips.has_pelagic_in_area
            then 'pelagic_area'
        when closed_days.fished_date is not null then 'closed_season'
        when survey_trips.license is not null then 'survey_trip'
    end as rule
from trips
cross join settings
left join closed_days on trips.fished_date = closed_days.fished_date
left join survey_trips
    on trips.license = survey_trips.license and trips.fished_date = survey_trips.survey_trip_date
