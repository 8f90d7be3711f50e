with domain_species as (
    select * from {{ ref('int_creel_domain_species') }}
),

gaps as (
    select * from {{ ref('int_creel_gaps') }}
),

top_shares as (
    select * from {{ ref('int_creel_top_shares') }}
    where species is not null
),

synthetic_files as (
    select * from {{ ref('creel_files') }}
    where synthetic
),

incomplete as (
    select * from gaps
    where survey = 'creel' and affects != 'cpue'
),

with_shares as (
    select
        domain_species.*,
        top_shares.top_fisher_share
    from domain_species
    left join top_shares
        on
            domain_species.territory = top_shares.territory
            and domain_species.year = top_shares.year
            and domain_species.species = top_shares.species
            and domain_species.component = top_shares.component
)

select
    territory,
    year,
    species,
    component,
    sum(catch_lb) as catch_lb,
    list_unique(flatten(list(interview_ids)))::integer as fisher_count,
    max(top_fisher_share) as top_fisher_share,
    (territory, year) not in (select (incomplete.territory, incomplete.year) from incomplete) as is_complete,
    territory in (select synthetic_files.territory from synthetic_files) as synthetic
from with_shares
group by territory, year, species, component
order by territory, year, species
