with loaded as (
    select * from {{ source('raw', 'bfish_species') }}
),

bundled as (
    select * from {{ ref('bfish_species_defaults') }}
)

select
    species_code,
    lower(species) as species,
    gear_factor,
    weight_a,
    weight_b,
    longest_cm
from loaded
union all
select
    species_code,
    species,
    gear_factor,
    weight_a,
    weight_b,
    longest_cm
from bundled
where not exists (select 1 from loaded)
