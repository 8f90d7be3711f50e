select
    territory,
    year(sample_date)::integer as year,
    {{ creel_code('port_fk') }} as port,
    num_vessel as trailers,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_trailer_counts') }}
