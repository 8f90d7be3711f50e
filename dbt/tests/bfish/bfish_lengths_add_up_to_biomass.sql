-- Numbers, mean length and length frequency come from the measured fish, and biomass from the density.
-- Both must describe the same fish.
with fish as (
    select * from {{ ref('bfish_lengths') }}
),

density as (
    select * from {{ ref('bfish_density') }}
),

cut as (
    select max(min_length_cm) as min_length_cm from {{ ref('bfish_effort') }}
),

both_ways as (
    select
        fish.survey,
        fish.species,
        fish.fish_per_unit * fish.weight_kg as kg
    from fish
    inner join cut on fish.length_cm >= cut.min_length_cm
    union all
    select
        survey,
        species,
        -biomass_kg_per_unit as kg
    from density
)

select
    survey,
    species
from both_ways
group by survey, species
having abs(sum(kg)) > 1e-9 * sum(abs(kg))
