with audit as (select * from {{ ref('hawaii_audit') }}),

trips as (select * from {{ ref('int_hawaii_event_trips') }}),

reports as (select * from {{ ref('int_hawaii_event_reports') }}),

rules as (select * from {{ ref('hawaii_event_rules') }}),

funnel as (
    select
        fishing_year,
        rule,
        sum(row_count) as row_count,
        sum(weight_lb) as weight_lb,
        sum(deep7_lb) as deep7_lb,
        0 as event_count,
        {{ hawaii_fewest_fishers() }} as fisher_count,
        bool_or(synthetic) as synthetic
    from trips
    where rule is not null
    group by fishing_year, rule
    union all
    select
        fishing_year,
        rule,
        count(*) as row_count,
        sum(weight_lb) as weight_lb,
        sum(deep7_lb) as deep7_lb,
        count(distinct event_id) as event_count,
        {{ hawaii_fewest_fishers() }} as fisher_count,
        bool_or(synthetic) as synthetic
    from reports
    group by fishing_year, rule
),

lines as (
    -- Rule 1 is the audit's own, up to the rules that judge whole trips.
    select
        fishing_year,
        rule,
        row_count,
        weight_lb,
        step,
        description,
        deep7_lb,
        cast(0 as bigint) as event_count,
        fisher_count,
        synthetic
    from audit
    where step < (select min(rules.step) from rules)
    union all
    select
        funnel.fishing_year,
        funnel.rule,
        cast(funnel.row_count as bigint) as row_count,
        cast(funnel.weight_lb as double) as weight_lb,
        rules.step,
        rules.description,
        cast(funnel.deep7_lb as double) as deep7_lb,
        if(rules.is_kept, funnel.event_count, 0) as event_count,
        cast(funnel.fisher_count as integer) as fisher_count,
        funnel.synthetic
    from funnel
    inner join rules on funnel.rule = rules.rule
)

select * from lines
order by fishing_year, step
