{{ config(materialized='table') }}

with recursive species as (
    select * from {{ ref('int_creel_species') }}
),

members as (
    select * from {{ ref('int_creel_group_members') }}
    where component is not null
),

catch as (
    select * from {{ ref('int_creel_catch') }}
),

interviews as (
    select * from {{ ref('int_creel_interviews') }}
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

reference_weights as (
    select
        catch.territory,
        catch.species_code,
        sum(catch.weight_lb) as weight_lb
    from catch
    inner join interviews
        on catch.territory = interviews.territory and catch.interview_id = interviews.interview_id
    inner join settings on catch.territory = settings.territory
    where len(settings.reference_years) = 0 or list_contains(settings.reference_years, interviews.year)
    group by all
),

narrow_first as (
    select
        members.territory,
        members.group_code,
        coalesce(any_value(reference_weights.weight_lb), 0) as weight_lb,
        list(members.species_code) as member_codes,
        row_number() over (partition by members.territory order by count(*), members.group_code) as step
    from members
    left join reference_weights
        on
            members.territory = reference_weights.territory
            and members.group_code = reference_weights.species_code
    group by members.territory, members.group_code
),

-- Each step splits one group, and adds the parts to the weights by which wider groups are split.
splitting as (
    select
        species.territory,
        0::bigint as step,
        null::varchar as group_code,
        species.species_code,
        null::double as share,
        coalesce(reference_weights.weight_lb, 0) as weight_lb
    from species
    left join reference_weights
        on
            species.territory = reference_weights.territory
            and species.species_code = reference_weights.species_code
    where species.members is null
    union all
    select
        territory,
        step,
        group_code,
        species_code,
        member_lb / nullif(sum(member_lb) over (partition by territory), 0) as share,
        weight_lb + coalesce(group_lb * share, 0) as weight_lb
    from (
        select
            splitting.territory,
            narrow_first.step,
            narrow_first.group_code,
            narrow_first.weight_lb as group_lb,
            splitting.species_code,
            splitting.weight_lb,
            if(list_contains(narrow_first.member_codes, splitting.species_code), splitting.weight_lb, 0)
                as member_lb
        from splitting
        inner join narrow_first
            on splitting.territory = narrow_first.territory and splitting.step + 1 = narrow_first.step
    ) as next_group
)

select
    splitting.territory,
    coalesce(splitting.group_code, splitting.species_code) as species_code,
    species.species,
    species.component,
    sum(coalesce(splitting.share, 1)) as share
from splitting
inner join species
    on splitting.territory = species.territory and splitting.species_code = species.species_code
where splitting.step = 0 or splitting.share > 0
group by all
