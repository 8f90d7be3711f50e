with catch as (
    select * from {{ ref('int_creel_split_catch') }}
),

interviews as (
    select * from {{ ref('int_creel_interviews') }}
),

purchases as (
    select * from {{ ref('int_creel_purchase_trips') }}
),

weights as (
    select
        catch.territory,
        'creel' as survey,
        interviews.year,
        unnest(['all', catch.component, catch.component]) as component,
        unnest([null, null, catch.species]) as species,
        unnest([if(catch.component = 'unclassified', 0, 1), 1, 1]) * catch.weight_lb as weight_lb,
        cast(catch.interview_id as varchar) as fisher
    from catch
    inner join interviews
        on catch.territory = interviews.territory and catch.interview_id = interviews.interview_id
    where catch.weight_lb > 0
    union all by name
    select
        territory,
        'purchase' as survey,
        year,
        'all' as component,
        weight_lb,
        cast(seller_id as varchar) as fisher
    from purchases
),

fishers as (
    select
        territory,
        survey,
        year,
        component,
        species,
        fisher,
        sum(weight_lb order by weight_lb) as weight_lb
    from weights
    group by all
)

select
    territory,
    survey,
    year,
    component,
    species,
    cast(max(weight_lb) / nullif(sum(weight_lb order by weight_lb), 0) as double) as top_fisher_share
from fishers
group by all
