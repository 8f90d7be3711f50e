with set_aside as (select * from {{ ref('stg_hawaii_set_aside') }}),

duplicates as (select * from {{ ref('int_hawaii_duplicates') }}),

species as (select * from {{ ref('stg_hawaii_species') }}),

totals as (select * from {{ ref('int_hawaii_year_totals') }}),

bottomfish as (select * from {{ ref('int_hawaii_located_reports') }}),

reports as (select * from {{ ref('int_hawaii_screened_reports') }}),

trips as (select * from {{ ref('int_hawaii_screened_trips') }}),

rules as (select * from {{ ref('hawaii_audit_rules') }}),

rows_by_rule as (
    select
        duplicates.*,
        'duplicate' as rule,
        1 as row_count,
        if(species.category = 'deep7', duplicates.weight_lb, 0) as deep7_lb
    from duplicates
    left join species on duplicates.species_code = species.species_code
    union all by name
    select
        *,
        1 as row_count,
        if(category = 'deep7', weight_lb, 0) as deep7_lb
    from reports
    where rule is not null
    union all by name
    select * from trips
),

other_gear_deep7 as (
    select
        fishing_year,
        sum(weight_lb) as deep7_lb
    from bottomfish
    where category = 'deep7' and not is_cpue_gear
    group by fishing_year
),

funnel as (
    select
        fishing_year,
        rule,
        sum(row_count) as row_count,
        sum(weight_lb) as weight_lb,
        sum(deep7_lb) as deep7_lb,
        -- Rows without a licence can only be told apart by their vessels.
        greatest(
            {{ hawaii_fishers() }}, count(distinct vessel_number) filter (where rule = 'no_license')
        ) as fisher_count,
        bool_or(synthetic) as synthetic
    from rows_by_rule
    group by all
    union all by name
    select
        totals.fishing_year,
        'other_gear' as rule,
        totals.other_gear_row_count as row_count,
        totals.other_gear_lb as weight_lb,
        coalesce(other_gear_deep7.deep7_lb, 0) as deep7_lb,
        totals.other_gear_fisher_count as fisher_count,
        totals.synthetic
    from totals
    left join other_gear_deep7 on totals.fishing_year = other_gear_deep7.fishing_year
    where totals.other_gear_row_count > 0
    union all by name
    select
        fishing_year,
        'set_aside' as rule,
        count(*) as row_count,
        bool_or(synthetic) as synthetic
    from set_aside
    group by fishing_year
)

select
    funnel.fishing_year,
    funnel.rule,
    cast(funnel.row_count as bigint) as row_count,
    cast(funnel.weight_lb as double) as weight_lb,
    rules.step,
    rules.description,
    cast(funnel.deep7_lb as double) as deep7_lb,
    cast(funnel.fisher_count as integer) as fisher_count,
    funnel.synthetic
from funnel
left join rules on funnel.rule = rules.rule
order by funnel.fishing_year, rules.step
