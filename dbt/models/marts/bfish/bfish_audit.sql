with cells as (
    select * from {{ ref('int_bfish_design_cells') }}
),

samples as (
    select * from {{ ref('int_bfish_sample_strata') }}
),

records as (
    select * from {{ ref('int_bfish_matched_records') }}
),

fish as (
    select * from {{ ref('int_bfish_fish_weights') }}
),

by_gear as (
    select * from {{ ref('int_bfish_gear_biomass') }}
),

of_samples as (
    select
        *,
        coalesce(left_out, 'assumed_empty') as rule,
        round(depth_m, 1) || ' m' as detail
    from samples
    where left_out is not null or not has_rows
),

of_records as (
    select
        *,
        coalesce(left_out, 'count_not_one') as rule,
        nullif(concat_ws(' x ', species_code, printf('%g', stated_count)), '') as detail
    from records
    where left_out is not null or (record_type = 'catch' and stated_count != 1)
),

split_samples as (
    select
        *,
        'several_files' as rule,
        'also in ' || first_value(file_name) over by_file as detail
    from records
    window by_file as (partition by record_type, survey, sample_id order by file_id, line)
    qualify lag(file_id) over by_file != file_id
),

of_lengths as (
    select
        fish.*,
        coalesce(fish.length_fault, 'measured_not_counted') as rule,
        printf('%g cm', fish.length_cm) as detail
    from fish
    inner join by_gear
        on
            fish.survey = by_gear.survey
            and fish.gear = by_gear.gear
            and fish.psu = by_gear.psu
            and fish.stratum = by_gear.stratum
            and fish.species = by_gear.species
    where fish.length_fault is not null or coalesce(by_gear.fish_per_unit, 0) = 0
),

unmeasured as (
    select
        records.*,
        'counted_not_measured' as rule
    from records
    inner join by_gear
        on
            records.survey = by_gear.survey
            and records.gear = by_gear.gear
            and records.psu = by_gear.psu
            and records.stratum = by_gear.stratum
            and records.species = by_gear.species
    where
        records.left_out is null
        and records.record_type != 'length'
        and by_gear.fish_per_unit > 0
        and by_gear.measured_count = 0
    qualify row_number() over (
        partition by records.survey, records.gear, records.psu, records.stratum, records.species
        order by records.file_id, records.line
    ) = 1
),

findings as (
    select * from cells
    where rule is not null
    union all by name
    select * from of_samples
    union all by name
    select * from of_records
    union all by name
    select * from split_samples
    union all by name
    select * from of_lengths
    union all by name
    select * from unmeasured
)

select
    survey,
    year,
    rule,
    gear,
    sample_id,
    psu,
    species,
    detail,
    file_name,
    cast(line as bigint) as line,
    synthetic
from findings
