with catch as (
    select * from {{ ref('int_creel_catch') }}
),

shares as (
    select * from {{ ref('int_creel_group_shares') }}
)

select
    catch.territory,
    catch.interview_id,
    coalesce(shares.species, 'unclassified') as species,
    coalesce(shares.component, 'unclassified') as component,
    catch.weight_lb * coalesce(shares.share, 1) as weight_lb
from catch
left join shares on catch.territory = shares.territory and catch.species_code = shares.species_code
