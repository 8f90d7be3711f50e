with interviewed as (
    select * from {{ ref('int_creel_qualifying_trips') }}
),

purchased as (
    select * from {{ ref('int_creel_purchase_trips') }}
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

trips as (
    select
        territory,
        'creel' as survey,
        component,
        year,
        weight_lb,
        line_hours as effort,
        null::bigint as seller_id
    from interviewed
    union all
    select
        territory,
        'purchase' as survey,
        'all' as component,
        year,
        weight_lb,
        1 as effort,
        seller_id
    from purchased
    where fault is null
),

-- Either estimator is a weighted mean of the trips' own CPUE, so one formula gives both standard errors.
weighted as (
    select
        trips.*,
        trips.weight_lb / trips.effort as trip_cpue,
        if(settings.cpue_estimator = 'ratio_of_sums', trips.effort, 1) as trip_weight
    from trips
    inner join settings on trips.territory = settings.territory
),

centred as (
    select
        *,
        sum(trip_weight * trip_cpue) over series_year / sum(trip_weight) over series_year as cpue
    from weighted
    window series_year as (partition by territory, survey, component, year)
)

select
    territory,
    survey,
    component,
    year,
    any_value(cpue) as cpue,
    sqrt(sum(power(trip_weight * (trip_cpue - cpue), 2)) * count(*) / nullif(count(*) - 1, 0))
    / sum(trip_weight) as cpue_se,
    count(*)::integer as qualifying_trips,
    if(survey = 'purchase', count(distinct seller_id), count(*))::integer as cpue_fisher_count
from centred
group by territory, survey, component, year
