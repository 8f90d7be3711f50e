-- Splitting groups neither makes nor loses weight.
with catch as (
    select * from {{ ref('int_creel_catch') }}
),

split_catch as (
    select * from {{ ref('int_creel_split_catch') }}
),

signed as (
    select
        territory,
        interview_id,
        weight_lb
    from catch
    union all
    select
        territory,
        interview_id,
        -weight_lb as weight_lb
    from split_catch
)

select
    territory,
    interview_id
from signed
group by all
having abs(sum(weight_lb)) > 1e-9 * sum(abs(weight_lb))
