with by_gear as (
    select * from {{ ref('int_bfish_gear_biomass') }}
)

select
    survey,
    year,
    psu,
    stratum,
    species,
    avg(fish_per_unit) as fish_per_unit,
    avg(biomass_kg_per_unit) as biomass_kg_per_unit,
    cast(count(biomass_kg_per_unit) as integer) as gear_count,
    bool_or(synthetic) as synthetic
from by_gear
group by survey, year, psu, stratum, species
