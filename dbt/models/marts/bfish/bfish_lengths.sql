with fish as (
    select * from {{ ref('int_bfish_fish_weights') }}
),

by_gear as (
    select * from {{ ref('int_bfish_gear_biomass') }}
),

shares as (
    select
        *,
        count(biomass_kg_per_unit) over (partition by survey, psu, stratum, species) as gear_count
    from by_gear
)

select
    fish.survey,
    fish.year,
    fish.gear,
    fish.psu,
    fish.stratum,
    fish.species,
    fish.length_cm,
    fish.weight_kg,
    fish.recorded_weight_lb,
    shares.fish_per_unit / shares.measured_count / shares.gear_count as fish_per_unit,
    fish.synthetic
from fish
inner join shares
    on
        fish.survey = shares.survey
        and fish.gear = shares.gear
        and fish.psu = shares.psu
        and fish.stratum = shares.stratum
        and fish.species = shares.species
where fish.length_fault is null and shares.fish_per_unit > 0
