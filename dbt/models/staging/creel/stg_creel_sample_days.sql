select
    territory,
    sample_date,
    year(sample_date)::integer as year,
    type_of_day as day_type,
    {{ creel_code('port_fk') }} as port,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_sample_days') }}
