with samples as (
    select * from {{ ref('stg_bfish_samples') }}
),

records as (
    select * from {{ ref('stg_bfish_records') }}
),

readings as (
    select
        samples.gear,
        samples.sample_id,
        bool_or(records.species_code = 'DARK') as is_dark,
        bool_or(records.species_code = 'NONE') as has_none_row
    from samples
    inner join records
        on
            samples.gear = records.gear
            and samples.sample_id = records.sample_id
            and samples.survey = coalesce(records.survey, samples.survey)
    where records.record_type != 'length'
    group by samples.gear, samples.sample_id
)

select
    samples.survey,
    samples.year,
    samples.gear,
    samples.sample_id,
    samples.psu,
    samples.depth_m,
    samples.file_name,
    samples.line,
    samples.synthetic,
    readings.sample_id is not null as has_rows,
    case
        when readings.is_dark then 'dark_drop'
        -- No rows means no fish only in a survey that has rows, and never writes NONE for an empty sample.
        when readings.sample_id is null and coalesce(bool_or(readings.has_none_row) over survey_gear, true)
            then 'not_read'
    end as left_out
from samples
left join readings on samples.gear = readings.gear and samples.sample_id = readings.sample_id
window survey_gear as (partition by samples.survey, samples.gear)
