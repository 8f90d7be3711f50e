{{ config(materialized='table') }}

with calendar as (
    select * from {{ ref('stg_creel_calendar') }}
),

sample_days as (
    select * from {{ ref('int_creel_sample_days') }}
),

boat_log as (
    select * from {{ ref('stg_creel_boat_log') }}
),

interviews as (
    select * from {{ ref('int_creel_interview_weights') }}
),

purchases as (
    select * from {{ ref('stg_creel_purchases') }}
),

species as (
    select * from {{ ref('int_creel_species') }}
),

strata as (
    select * from {{ ref('int_creel_strata') }}
),

unsampled as (
    select * from {{ ref('int_creel_unsampled_ports') }}
),

domain_species as (
    select * from {{ ref('int_creel_domain_species') }}
),

expansion as (
    select * from {{ ref('int_creel_expansion') }}
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

calendar_years as (
    select
        territory,
        year,
        sum(weekdays + weekend_days) as day_count
    from calendar
    group by all
),

interview_years as (
    select
        territory,
        year,
        count(distinct quarter(sample_date)) as quarters,
        count_if(is_bottomfishing) as bottomfishing,
        count_if(is_bottomfishing and fault is not null) as faulty
    from interviews
    group by all
),

logged_days as (
    select
        sample_days.*,
        boat_log.port is not null as is_logged
    from sample_days
    left join boat_log
        on
            sample_days.territory = boat_log.territory
            and sample_days.sample_date = boat_log.sample_date
            and sample_days.port = boat_log.port
),

logged_years as (
    select
        territory,
        year,
        bool_or(is_logged) as is_logged,
        count(distinct month(sample_date)) filter (where is_logged and in_calendar) as months
    from logged_days
    group by all
),

surveyed as (
    {% for records in ['sample_days', 'boat_log', 'interviews'] %}
        select
            territory,
            year
        from {{ records }}
        {% if not loop.last %}union distinct{% endif %}
    {% endfor %}
),

years as (
    select
        surveyed.territory,
        surveyed.year,
        calendar_years.day_count,
        dayofyear(make_date(surveyed.year, 12, 31)) as year_length,
        logged_years.is_logged,
        logged_years.months,
        interview_years.quarters,
        interview_years.bottomfishing,
        interview_years.faulty,
        surveyed.territory in (select species.territory from species) as has_codes
    from surveyed
    left join calendar_years
        on surveyed.territory = calendar_years.territory and surveyed.year = calendar_years.year
    left join logged_years
        on surveyed.territory = logged_years.territory and surveyed.year = logged_years.year
    left join interview_years
        on surveyed.territory = interview_years.territory and surveyed.year = interview_years.year
),

lacking as (
    select
        *,
        concat_ws(
            ', ',
            case when day_count is null then 'calendar' end,
            case when is_logged is null then 'sample days' end,
            case when is_logged is not true then 'boat log' end,
            case when quarters is null then 'interviews' end,
            case when not has_codes then 'species code table' end
        ) as tables
    from years
),

-- A port's missing log would otherwise read as days on which nobody fished.
unlogged_quarters as (
    select
        territory,
        year,
        port
    from logged_days
    group by territory, year, port, quarter(sample_date)
    having not bool_or(is_logged)
),

expansion_gaps as (
    select
        territory,
        year,
        unnest([
            case
                when day_count != year_length
                    then printf('the calendar has %d of %d days', day_count, year_length)
            end,
            case when months < 12 then printf('the boat log covers %d of 12 months', months) end
        ]) as gap
    from lacking
    union all
    select distinct
        unlogged_quarters.territory,
        unlogged_quarters.year,
        printf('port %s has a quarter with sample days and no boat log', unlogged_quarters.port) as gap
    from unlogged_quarters
    inner join strata
        on
            unlogged_quarters.territory = strata.territory
            and unlogged_quarters.year = strata.year
            and unlogged_quarters.port = strata.port
    where strata.is_sampled
    union all
    select
        territory,
        year,
        printf('port %s has sample days of type %s only', port, min(day_type)) as gap
    from strata
    where is_sampled
    group by territory, year, port
    having count(*) = 1
    union all
    select distinct
        strata.territory,
        strata.year,
        'no trailers were counted at a reference port, so the unsampled ports are left out' as gap
    from strata
    anti join unsampled on strata.territory = unsampled.territory and strata.year = unsampled.year
    where strata.is_reference is not null
    union all
    select distinct
        expansion.territory,
        expansion.year,
        'some bottomfishing trips have neither interviews nor a row in the reference table' as gap
    from expansion
    inner join settings on expansion.territory = settings.territory
    where expansion.catch_lb is null and expansion.method = settings.bottomfishing_method
    union all
    select
        domain_species.territory,
        domain_species.year,
        printf('over %g%% of bottomfishing catch is unclassified', 100 * settings.max_unclassified_share)
            as gap
    from domain_species
    inner join settings on domain_species.territory = settings.territory
    where domain_species.method = settings.bottomfishing_method
    group by domain_species.territory, domain_species.year, settings.max_unclassified_share
    having
        sum(if(domain_species.component = 'unclassified', domain_species.catch_lb, 0))
        > settings.max_unclassified_share * sum(domain_species.catch_lb)
)

select
    territory,
    'creel' as survey,
    year,
    'expansion' as affects,
    'catch cannot be expanded without its ' || tables as gap
from lacking
where tables != ''
union all
select
    expansion_gaps.territory,
    'creel' as survey,
    expansion_gaps.year,
    'landings' as affects,
    expansion_gaps.gap
from expansion_gaps
inner join lacking on expansion_gaps.territory = lacking.territory and expansion_gaps.year = lacking.year
where lacking.tables = '' and expansion_gaps.gap is not null
union all
select
    territory,
    'creel' as survey,
    year,
    'landings and cpue' as affects,
    printf('the interviews cover %d of 4 quarters', quarters) as gap
from lacking
where quarters < 4
union all
select
    territory,
    'creel' as survey,
    year,
    'cpue' as affects,
    'most bottomfishing interviews are left out of CPUE' as gap
from lacking
where 2 * faulty > bottomfishing
union all
select
    territory,
    'purchase' as survey,
    year,
    'landings and cpue' as affects,
    printf('the purchases cover %d of 12 months', count(distinct month(purchase_date))) as gap
from purchases
group by territory, year
having count(distinct month(purchase_date)) < 12
