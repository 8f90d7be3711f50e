with interviews as (
    select * from {{ ref('int_creel_interview_weights') }}
),

catch as (
    select * from {{ ref('int_creel_catch') }}
),

species as (
    select * from {{ ref('int_creel_species') }}
),

shares as (
    select * from {{ ref('int_creel_group_shares') }}
),

sample_days as (
    select * from {{ ref('int_creel_sample_days') }}
),

boat_log as (
    select * from {{ ref('stg_creel_boat_log') }}
),

coverage as (
    select * from {{ ref('stg_creel_coverage') }}
),

purchases as (
    select * from {{ ref('int_creel_purchase_trips') }}
),

rules as (
    select * from {{ ref('creel_rules') }}
),

files as (
    select * from {{ ref('creel_files') }}
),

found as (
    select
        territory,
        year,
        fault as rule,
        'interview ' || interview_id as subject,
        coalesce(total_lb, itemised_lb) as weight_lb,
        file_id,
        line
    from interviews
    where fault is not null
    union all
    select
        catch.territory,
        interviews.year,
        case
            when interviews.interview_id is null then 'catch_without_interview'
            when species.species_code is null then 'unknown_species'
            else 'unsplit_group'
        end as rule,
        printf('code %s in interview %s', coalesce(catch.species_code, 'blank'), catch.interview_id)
            as subject,
        catch.weight_lb,
        catch.file_id,
        catch.line
    from catch
    left join interviews
        on catch.territory = interviews.territory and catch.interview_id = interviews.interview_id
    left join species on catch.territory = species.territory and catch.species_code = species.species_code
    anti join shares
        on
            catch.territory = shares.territory
            and catch.species_code = shares.species_code
            and interviews.interview_id is not null
    union all
    select
        territory,
        year,
        'outside_calendar' as rule,
        printf('%s at port %s', sample_date::varchar, port) as subject,
        null as weight_lb,
        file_id,
        line
    from sample_days
    where not in_calendar
    union all
    select
        boat_log.territory,
        boat_log.year,
        'not_a_sample_day' as rule,
        printf('%s at port %s', boat_log.sample_date::varchar, boat_log.port) as subject,
        null as weight_lb,
        boat_log.file_id,
        boat_log.line
    from boat_log
    anti join sample_days
        on
            boat_log.territory = sample_days.territory
            and boat_log.sample_date = sample_days.sample_date
            and boat_log.port = sample_days.port
            and sample_days.in_calendar
    union all
    select
        territory,
        year,
        'impossible_coverage' as rule,
        printf('port %s, method %d', port, method) as subject,
        null as weight_lb,
        file_id,
        line
    from coverage
    where least(charter_p1, non_charter_p1) <= 0 or greatest(charter_p1, non_charter_p1) > 1
    union all
    select
        territory,
        year,
        fault as rule,
        'a sale on ' || purchase_date as subject,
        weight_lb,
        file_id,
        line
    from purchases
    where fault is not null
)

select
    found.territory,
    found.year,
    found.rule,
    rules.left_out_of,
    found.subject,
    found.weight_lb,
    files.file_name,
    found.line,
    files.synthetic
from found
inner join rules on found.rule = rules.rule
inner join files on found.territory = files.territory and found.file_id = files.file_id
order by found.territory, found.rule, found.file_id, found.line
