with left_out as (
    select * from {{ ref('creel_left_out') }}
),

interviews as (
    select * from {{ ref('int_creel_interview_weights') }}
),

qualifying as (
    select * from {{ ref('int_creel_qualifying_trips') }}
    where component = 'all'
),

rules as (
    select * from {{ ref('creel_rules') }}
),

synthetic_files as (
    select * from {{ ref('creel_files') }}
    where synthetic
),

judged as (
    select
        territory,
        year,
        rule,
        weight_lb,
        -- A catch row's subject ends in its interview. Sellers are not told apart here, so they count as one.
        regexp_extract(subject, 'interview .*') as fisher
    from left_out
    union all
    select
        interviews.territory,
        interviews.year,
        case
            when not interviews.is_bottomfishing then 'other_method'
            when qualifying.interview_id is null then 'under_bmus_share'
            else 'qualifying'
        end as rule,
        interviews.total_lb as weight_lb,
        interviews.interview_id as fisher
    from interviews
    left join qualifying
        on interviews.territory = qualifying.territory and interviews.interview_id = qualifying.interview_id
    where interviews.fault is null
)

select
    judged.territory,
    judged.year,
    judged.rule,
    rules.description,
    rules.left_out_of,
    count(*)::integer as row_count,
    sum(judged.weight_lb) as weight_lb,
    nullif(count(distinct judged.fisher) filter (where judged.weight_lb is not null), 0)::integer
        as fisher_count,
    judged.territory in (select synthetic_files.territory from synthetic_files) as synthetic
from judged
inner join rules on judged.rule = rules.rule
group by judged.territory, judged.year, judged.rule, rules.description, rules.left_out_of
order by judged.territory, judged.year, judged.rule
