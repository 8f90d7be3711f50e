with records as (
    select * from {{ ref('int_bfish_matched_records') }}
),

species_list as (
    select * from {{ ref('stg_bfish_species') }}
),

fish as (
    select
        records.*,
        species_list.weight_a,
        species_list.weight_b,
        species_list.longest_cm
    from records
    inner join species_list on records.species_code = species_list.species_code
    where records.record_type != 'count' and records.left_out is null
),

-- A small fish in the wrong unit can pass for a real one, so a survey's lengths are also judged together.
-- The real videos hold fish of 5.4 cm.
screened as (
    select
        *,
        case
            when coalesce(length_cm, 0) <= 0 then 'no_length'
            when length_cm > longest_cm or median(length_cm / longest_cm) over batch > 1
                then 'length_too_long'
            when length_cm < 5 or max(length_cm) over batch < 14 then 'length_too_short'
        end as length_fault
    from fish
    window batch as (partition by survey, gear, file_id)
)

select
    survey,
    year,
    gear,
    sample_id,
    psu,
    stratum,
    species,
    length_cm,
    length_fault,
    case when length_fault is null then weight_a * pow(length_cm, weight_b) end as weight_kg,
    recorded_weight_lb,
    file_name,
    line,
    synthetic
from screened
