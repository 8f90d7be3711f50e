with fishing as (
    select
        *,
        'fishing' as gear
    from {{ source('raw', 'bfish_fishing_samples') }}
),

camera as (
    select
        *,
        'camera' as gear
    from {{ source('raw', 'bfish_camera_drops') }}
),

files as (
    select * from {{ source('ledger', 'files') }}
),

samples as (
    select * from fishing
    union all by name
    select * from camera
)

select
    samples.survey,
    samples.year,
    samples.gear,
    samples.sample_id,
    samples.psu,
    samples.depth_m,
    files.name as file_name,
    samples.line,
    samples.synthetic
from samples
inner join files on samples.file_id = files.file_id
