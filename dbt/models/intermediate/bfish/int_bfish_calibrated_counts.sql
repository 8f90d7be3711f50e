with samples as (
    select * from {{ ref('int_bfish_sample_strata') }}
),

records as (
    select * from {{ ref('int_bfish_matched_records') }}
),

species_list as (
    select * from {{ ref('stg_bfish_species') }}
),

species_names as (
    select distinct species from species_list
),

-- A species that was seen but has no MaxN gets a row with a null count, which is not a zero.
seen as (
    select
        records.gear,
        records.sample_id,
        records.species,
        sum(
            case
                when records.gear = 'fishing' then 1 / species_list.gear_factor
                when records.left_out is null then records.stated_count
            end
        ) as fish
    from records
    inner join species_list on records.species_code = species_list.species_code
    where records.record_type != 'length' and (records.left_out is null or records.left_out = 'no_count')
    group by records.gear, records.sample_id, records.species
),

with_zeros as (
    select
        samples.*,
        species_names.species,
        if(seen.species is null, 0, seen.fish) as fish
    from samples
    cross join species_names
    left join seen
        on
            samples.gear = seen.gear
            and samples.sample_id = seen.sample_id
            and species_names.species = seen.species
    where samples.left_out is null
)

-- Sums are ordered here and downstream, so that a rebuild gives the same last digit.
select
    survey,
    year,
    gear,
    psu,
    stratum,
    species,
    avg(fish order by fish) as fish_per_unit,
    bool_or(synthetic) as synthetic
from with_zeros
group by survey, year, gear, psu, stratum, species
