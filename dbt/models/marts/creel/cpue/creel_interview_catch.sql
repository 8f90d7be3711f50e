with catch as (
    select * from {{ ref('int_creel_split_catch') }}
),

interviews as (
    select * from {{ ref('creel_cpue_interviews') }}
)

select
    catch.territory,
    catch.interview_id,
    catch.species,
    sum(catch.weight_lb)::double as weight_lb,
    interviews.synthetic
from catch
inner join interviews
    on catch.territory = interviews.territory and catch.interview_id = interviews.interview_id
where catch.weight_lb > 0
group by all
order by all
