with expanded as (
    select * from {{ ref('int_creel_landings') }}
),

purchases as (
    select * from {{ ref('int_creel_purchase_trips') }}
),

interviews as (
    select * from {{ ref('int_creel_interview_weights') }}
),

expansion as (
    select * from {{ ref('int_creel_expansion') }}
),

cpue as (
    select * from {{ ref('int_creel_cpue') }}
),

gaps as (
    select * from {{ ref('int_creel_gaps') }}
),

top_shares as (
    select * from {{ ref('int_creel_top_shares') }}
    where species is null
),

synthetic_files as (
    select * from {{ ref('creel_files') }}
    where synthetic
),

creel_years as (
    select
        territory,
        year
    from interviews
    union distinct
    select
        territory,
        year
    from expansion
),

landings as (
    select
        creel_years.territory,
        'creel' as survey,
        components.component,
        creel_years.year,
        coalesce(expanded.landings_lb, 0) as landings_lb,
        expanded.landings_se_lb,
        coalesce(expanded.landings_fisher_count, 0) as landings_fisher_count
    from creel_years
    cross join (values ('all'), ('deep'), ('shallow')) as components (component)
    left join expanded
        on
            creel_years.territory = expanded.territory
            and creel_years.year = expanded.year
            and components.component = expanded.component
    union all
    select
        territory,
        'purchase' as survey,
        'all' as component,
        year,
        sum(weight_lb) as landings_lb,
        null as landings_se_lb,
        greatest(count(distinct seller_id), 1) as landings_fisher_count
    from purchases
    group by territory, year
),

year_gaps as (
    select
        territory,
        survey,
        year,
        bool_or(affects = 'expansion') as cannot_expand,
        string_agg(gap, '; ' order by gap) filter (where affects != 'cpue') as landings_gap,
        string_agg(gap, '; ' order by gap) filter (where affects like '%cpue') as cpue_gap
    from gaps
    group by all
),

joined as (
    select
        landings.* replace (
            if(year_gaps.cannot_expand, null, landings.landings_lb) as landings_lb,
            if(year_gaps.cannot_expand, null, landings.landings_se_lb) as landings_se_lb,
            if(year_gaps.cannot_expand, 0, landings.landings_fisher_count) as landings_fisher_count
        ),
        cpue.cpue,
        cpue.cpue_se,
        coalesce(cpue.qualifying_trips, 0) as qualifying_trips,
        coalesce(cpue.cpue_fisher_count, 0) as cpue_fisher_count,
        top_shares.top_fisher_share,
        year_gaps.landings_gap,
        year_gaps.cpue_gap
    from landings
    left join cpue
        on
            landings.territory = cpue.territory
            and landings.survey = cpue.survey
            and landings.component = cpue.component
            and landings.year = cpue.year
    left join top_shares
        on
            landings.territory = top_shares.territory
            and landings.survey = top_shares.survey
            and landings.component = top_shares.component
            and landings.year = top_shares.year
    left join year_gaps
        on
            landings.territory = year_gaps.territory
            and landings.survey = year_gaps.survey
            and landings.year = year_gaps.year
)

select
    territory,
    survey,
    component,
    year,
    landings_lb,
    landings_se_lb,
    cpue,
    cpue_se,
    landings_lb / cpue as effort,
    if(survey = 'purchase', 'trip', 'line_hour') as effort_unit,
    qualifying_trips,
    landings_fisher_count::integer as landings_fisher_count,
    cpue_fisher_count,
    coalesce(least(nullif(landings_fisher_count, 0), nullif(cpue_fisher_count, 0)), 0)::integer
        as fisher_count,
    top_fisher_share,
    landings_gap is null and cpue_gap is null as is_complete,
    landings_gap,
    cpue_gap,
    territory in (select synthetic_files.territory from synthetic_files) as synthetic
from joined
order by territory, survey, component, year
