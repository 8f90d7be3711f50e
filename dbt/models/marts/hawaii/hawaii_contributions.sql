with reports as (
    select * from {{ ref('int_hawaii_located_reports') }}
    where weight_lb > 0
),

screened as (
    select * from {{ ref('int_hawaii_screened_reports') }}
    where weight_lb > 0
),

trips as (select * from {{ ref('int_hawaii_screened_trips') }}),

duplicates as (select * from {{ ref('int_hawaii_duplicates') }}),

landings as (select * from {{ ref('int_hawaii_mhi_landings') }}),

species as (select * from {{ ref('stg_hawaii_species') }}),

by_rule as (
    select
        screened.* exclude (rule, license),
        coalesce(screened.rule, trips.rule) as rule,
        -- Rows without a licence can only be told apart by their vessels.
        coalesce(screened.license, screened.vessel_number) as license
    from screened
    left join trips
        on screened.fished_date = trips.fished_date and screened.license = trips.license
    union all by name
    select
        *,
        'other_gear' as rule
    from reports
    where not is_cpue_gear
    union all by name
    select
        duplicates.*,
        species.category,
        'duplicate' as rule
    from duplicates
    left join species on duplicates.species_code = species.species_code
    where duplicates.weight_lb > 0
),

fishers as (
    select
        fishing_year,
        'species' as divided_by,
        species as part,
        zone,
        if(category = 'deep7', 'deep7', 'bottomfish') as species_group,
        license,
        sum(weight_lb) as weight_lb,
        bool_or(synthetic) as synthetic
    from reports
    where species is not null
    group by all
    union all
    select
        fishing_year,
        'island' as divided_by,
        island_group as part,
        zone,
        'deep7' as species_group,
        license,
        sum(weight_lb) as weight_lb,
        bool_or(synthetic) as synthetic
    from reports
    where zone = 'mhi' and category = 'deep7' and island_group is not null
    group by all
    union all
    select
        fishing_year,
        'month' as divided_by,
        coalesce(cast(month as varchar), 'undated') as part,
        'mhi' as zone,
        'deep7' as species_group,
        license,
        sum(mhi_lb) as weight_lb,
        bool_or(synthetic) as synthetic
    from landings
    where is_deep7
    group by all
    union all
    select
        fishing_year,
        'rule' as divided_by,
        rule as part,
        case
            when category is null or zone is null then 'any'
            when zone in ('mhi', 'unknown') then zone
            else 'outside_mhi'
        end as zone,
        case
            when category = 'deep7' then 'deep7'
            when category is not null then 'bottomfish'
            else 'other'
        end as species_group,
        license,
        sum(weight_lb) as weight_lb,
        bool_or(synthetic) as synthetic
    from by_rule
    group by all
)

select
    fishing_year,
    divided_by,
    part,
    zone,
    species_group,
    cast(sum(weight_lb) as double) as weight_lb,
    {{ hawaii_fishers() }} as fisher_count,
    cast(max(weight_lb) as double) as top_fisher_lb,
    bool_or(synthetic) as synthetic
from fishers
group by all
order by fishing_year, divided_by, part, zone, species_group
