{{ config(materialized='table') }}

with counts as (
    select * from {{ ref('int_bfish_calibrated_counts') }}
),

fish as (
    select * from {{ ref('int_bfish_fish_weights') }}
),

options as (
    select coalesce(min_length_cm, if(design = 2016, 37, 29)) as min_length_cm
    from {{ source('settings', 'bfish') }}
),

measured as (
    select
        fish.survey,
        fish.gear,
        fish.psu,
        fish.stratum,
        fish.species,
        count(*) as measured_count,
        avg(if(fish.length_cm >= options.min_length_cm, fish.weight_kg, 0) order by fish.length_cm) as mean_kg
    from fish
    cross join options
    where fish.length_fault is null
    group by fish.survey, fish.gear, fish.psu, fish.stratum, fish.species
)

select
    counts.survey,
    counts.year,
    counts.gear,
    counts.psu,
    counts.stratum,
    counts.species,
    counts.fish_per_unit,
    coalesce(measured.measured_count, 0) as measured_count,
    if(counts.fish_per_unit = 0, 0, counts.fish_per_unit * measured.mean_kg) as biomass_kg_per_unit,
    options.min_length_cm,
    counts.synthetic
from counts
cross join options
left join measured
    on
        counts.survey = measured.survey
        and counts.gear = measured.gear
        and counts.psu = measured.psu
        and counts.stratum = measured.stratum
        and counts.species = measured.species
