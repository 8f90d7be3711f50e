with expansion as (
    select * from {{ ref('int_creel_expansion') }}
),

pools as (
    select * from {{ ref('int_creel_pools') }}
),

catch as (
    select * from {{ ref('int_creel_split_catch') }}
),

shares as (
    select
        pools.domain_id,
        catch.species,
        catch.component,
        list(distinct pools.interview_id) as interview_ids,
        sum(catch.weight_lb) / sum(sum(catch.weight_lb)) over (partition by pools.domain_id) as share
    from pools
    inner join catch on pools.territory = catch.territory and pools.interview_id = catch.interview_id
    where catch.weight_lb > 0
    group by pools.domain_id, catch.species, catch.component
)

select
    expansion.domain_id,
    expansion.territory,
    expansion.year,
    expansion.method,
    coalesce(shares.species, 'unclassified') as species,
    coalesce(shares.component, 'unclassified') as component,
    expansion.catch_lb * coalesce(shares.share, 1) as catch_lb,
    shares.interview_ids
from expansion
left join shares on expansion.domain_id = shares.domain_id
where expansion.catch_lb > 0
