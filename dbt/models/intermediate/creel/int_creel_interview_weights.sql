{{ config(materialized='table') }}

with interviews as (
    select * from {{ ref('int_creel_interviews') }}
),

catch as (
    select * from {{ ref('int_creel_split_catch') }}
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

weighed as (
    select
        interviews.*,
        coalesce(sum(catch.weight_lb), 0) as itemised_lb,
        coalesce(sum(catch.weight_lb) filter (where catch.component = 'deep'), 0) as deep_lb,
        coalesce(sum(catch.weight_lb) filter (where catch.component = 'shallow'), 0) as shallow_lb,
        coalesce(sum(catch.weight_lb) filter (where catch.component = 'unclassified'), 0) as unclassified_lb,
        count(catch.component) > count(catch.weight_lb) as lacks_weight
    from interviews
    left join catch on interviews.territory = catch.territory and interviews.interview_id = catch.interview_id
    group by all
)

select
    weighed.territory,
    weighed.interview_id,
    weighed.sample_date,
    weighed.port,
    weighed.day_type,
    weighed.method,
    weighed.is_charter,
    weighed.hours_fished,
    weighed.gear_count,
    weighed.file_id,
    weighed.line,
    weighed.year,
    weighed.itemised_lb,
    weighed.deep_lb,
    weighed.shallow_lb,
    weighed.unclassified_lb,
    case
        when weighed.rows_conflict then null
        when weighed.total_lb >= 0 then weighed.total_lb
        when weighed.lacks_weight then null
        -- The flat file gives no total, and shows a trip without catch by having no catch on it.
        when weighed.itemised_lb > 0 or weighed.territory = 'american_samoa' then weighed.itemised_lb
    end as total_lb,
    coalesce(weighed.method = settings.bottomfishing_method, false) as is_bottomfishing,
    case
        when weighed.rows_conflict then 'conflicting_rows'
        when weighed.method is null then 'unknown_method'
        when weighed.lacks_weight or weighed.total_lb < 0 then 'missing_weight'
        when weighed.total_lb is null and weighed.itemised_lb = 0 and weighed.territory != 'american_samoa'
            then 'missing_weight'
        when
            abs(weighed.total_lb - weighed.itemised_lb)
            > greatest(settings.weight_tolerance * weighed.total_lb, 0.5)
            then 'weights_disagree'
        when weighed.method != settings.bottomfishing_method then null
        when not coalesce(weighed.hours_fished > 0 and weighed.gear_count > 0, false) then 'no_effort'
        when weighed.hours_fished > settings.max_hours_fished then 'too_many_hours'
        when weighed.unclassified_lb > 0 then 'unclassified_catch'
    end as fault
from weighed
inner join settings on weighed.territory = settings.territory
