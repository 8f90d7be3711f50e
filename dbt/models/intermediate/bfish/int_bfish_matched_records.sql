{{ config(materialized='table') }}

with records as (
    select * from {{ ref('stg_bfish_records') }}
),

samples as (
    select * from {{ ref('int_bfish_sample_strata') }}
),

species_list as (
    select * from {{ ref('stg_bfish_species') }}
)

select
    coalesce(samples.survey, records.survey) as survey,
    coalesce(samples.year, records.year) as year,
    records.gear,
    records.record_type,
    records.sample_id,
    samples.psu,
    samples.stratum,
    records.species_code,
    species_list.species,
    records.stated_count,
    records.length_cm,
    records.recorded_weight_lb,
    case
        when samples.sample_id is null then 'no_sample'
        when samples.left_out is not null then 'sample_left_out'
        when records.species_code is null then 'no_species'
        when records.species_code = 'NONE' then 'no_fish'
        when species_list.species is null then 'other_species'
        when records.record_type != 'count' then null
        when coalesce(records.stated_count, -1) < 0 then 'no_count'
        when
            row_number() over (
                partition by records.record_type, samples.sample_id, records.species_code
                order by records.stated_count desc nulls last, records.file_id asc, records.line asc
            ) > 1
            then 'repeated_count'
    end as left_out,
    records.file_id,
    records.file_name,
    records.line,
    records.synthetic
from records
left join samples
    on
        records.gear = samples.gear
        and records.sample_id = samples.sample_id
        and coalesce(records.survey, samples.named_survey) = samples.named_survey
left join species_list on records.species_code = species_list.species_code
