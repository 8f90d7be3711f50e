with samples as (
    select * from {{ ref('int_bfish_sample_strata') }}
),

by_gear as (
    select * from {{ ref('int_bfish_gear_biomass') }}
),

options as (
    select * from {{ source('settings', 'bfish') }}
),

sightings as (
    select
        survey,
        gear,
        any_value(min_length_cm) as min_length_cm,
        count_if(fish_per_unit > 0) as sighting_count,
        count_if(fish_per_unit > 0 and measured_count = 0) as unmeasured_count
    from by_gear
    group by survey, gear
)

select
    samples.survey,
    samples.year,
    samples.gear,
    any_value(options.design) as design,
    any_value(sightings.min_length_cm) as min_length_cm,
    cast(count(*) as integer) as sample_count,
    cast(count_if(samples.left_out is null) as integer) as used_sample_count,
    cast(count(distinct if(samples.left_out is null, samples.psu, null)) as integer) as psu_count,
    cast(coalesce(any_value(sightings.sighting_count), 0) as integer) as sighting_count,
    cast(coalesce(any_value(sightings.unmeasured_count), 0) as integer) as unmeasured_count,
    bool_or(samples.synthetic) as synthetic
from samples
cross join options
left join sightings on samples.survey = sightings.survey and samples.gear = sightings.gear
group by samples.survey, samples.year, samples.gear
