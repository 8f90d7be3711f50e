with caught as (
    select
        *,
        'fishing' as gear,
        'catch' as record_type
    from {{ source('raw', 'bfish_fishing_catch') }}
),

counted as (
    select
        *,
        'camera' as gear,
        'count' as record_type,
        max_n as stated_count
    from {{ source('raw', 'bfish_camera_counts') }}
),

measured as (
    select
        *,
        'camera' as gear,
        'length' as record_type,
        length_mm / 10 as length_cm
    from {{ source('raw', 'bfish_camera_lengths') }}
),

files as (
    select * from {{ source('ledger', 'files') }}
),

records as (
    select * from caught
    union all by name
    select * from counted
    union all by name
    select * from measured
)

select
    records.survey,
    records.year,
    records.gear,
    records.record_type,
    records.sample_id,
    records.species_code,
    records.stated_count,
    records.length_cm,
    records.weight_lb as recorded_weight_lb,
    records.file_id,
    files.name as file_name,
    records.line,
    records.synthetic
from records
inner join files on records.file_id = files.file_id
