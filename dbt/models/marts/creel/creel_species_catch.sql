with domain_species as (
    select * from {{ ref('int_creel_domain_species') }}
),

gaps as (
    select * from {{ ref('int_creel_gaps') }}
),

synthetic_files as (
    select * from {{ ref('creel_files') }}
    where synthetic
),

incomplete as (
    select * from gaps
    where survey = 'creel' and affects != 'cpue'
)

select
    territory,
    year,
    species,
    component,
    sum(catch_lb) as catch_lb,
    list_unique(flatten(list(interview_ids)))::integer as fisher_count,
    (territory, year) not in (select (incomplete.territory, incomplete.year) from incomplete) as is_complete,
    territory in (select synthetic_files.territory from synthetic_files) as synthetic
from domain_species
group by territory, year, species, component
order by territory, year, species
