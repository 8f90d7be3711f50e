{{ config(materialized='table') }}

with pools as (
    select * from {{ ref('int_creel_pools') }}
),

interviews as (
    select * from {{ ref('int_creel_interview_weights') }}
)

select
    pools.domain_id,
    max(pools.step) as step,
    count(*)::integer as interview_count,
    sum(interviews.total_lb) as sum_lb,
    sum(power(interviews.total_lb, 2)) as sum_squared_lb
from pools
inner join interviews
    on pools.territory = interviews.territory and pools.interview_id = interviews.interview_id
group by all
