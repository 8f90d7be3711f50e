with left_out as (
    select * from {{ ref('creel_left_out') }}
),

rules as (
    select * from {{ ref('creel_rules') }}
),

gaps as (
    select * from {{ ref('int_creel_gaps') }}
),

code_faults as (
    select * from {{ ref('int_creel_code_faults') }}
),

daily_trips as (
    select * from {{ ref('int_creel_daily_trips') }}
),

expansion as (
    select * from {{ ref('int_creel_expansion') }}
),

by_year as (
    select
        territory,
        year,
        if(affects = 'expansion', 'missing_table', 'incomplete_year') as topic,
        gap || if(
            affects = 'expansion',
            '. Landings are blank until that is loaded; an assessment can take them from a loaded series.',
            '. Assessments do not take such a year for a whole one.'
        ) as message
    from gaps
    union all
    select
        territory,
        year,
        'no_coverage' as topic,
        printf(
            'coverage gives no p1 for some trips of method %s, so the log is taken to have seen them all.',
            string_agg(distinct method::varchar, ', ' order by method::varchar)
        ) as message
    from daily_trips
    where p1 is null
    group by territory, year
    union all
    select
        territory,
        year,
        'no_catch_rate' as topic,
        printf(
            'some trips of method %s have no interviews, so their catch is not in the BMUS landings.',
            string_agg(distinct method::varchar, ', ' order by method::varchar)
        ) as message
    from expansion
    where
        interview_count = 0
        and (territory, year, 'expansion') not in (select (gaps.territory, gaps.year, gaps.affects) from gaps)
    group by territory, year
),

-- Consecutive years with one message share a row.
runs as (
    select
        *,
        year - row_number() over (partition by territory, message order by year) as run
    from by_year
),

warnings as (
    select
        territory,
        topic,
        min(year) as first_year,
        max(year) as last_year,
        message
    from runs
    group by territory, topic, message, run
    union all
    select
        left_out.territory,
        left_out.rule as topic,
        min(left_out.year) as first_year,
        max(left_out.year) as last_year,
        printf(
            '%s: %d left out of %s (%s%s). %s',
            rules.description,
            count(*),
            rules.left_out_of,
            array_to_string(list(
                printf('%s, line %d: %s', left_out.file_name, left_out.line, left_out.subject)
                order by left_out.file_name, left_out.line
            )[:3], '; '),
            if(count(*) > 3, '; all are in marts.creel_left_out', ''),
            rules.remedy
        ) as message
    from left_out
    inner join rules on left_out.rule = rules.rule
    group by left_out.territory, left_out.rule, rules.description, rules.left_out_of, rules.remedy
    union all
    select
        territory,
        'species_codes' as topic,
        null as first_year,
        null as last_year,
        fault as message
    from code_faults
)

select
    case when first_year = last_year then first_year end as year,
    topic,
    concat(
        case territory when 'guam' then 'Guam' when 'cnmi' then 'CNMI' else 'American Samoa' end,
        ' ' || first_year,
        '-' || nullif(last_year, first_year),
        ': ',
        message
    ) as message,
    territory
from warnings
order by territory, topic, first_year, message
