select
    territory,
    year,
    quarter,
    {{ creel_code('port_fk') }} as port,
    method_fk as method,
    charter_p1,
    non_charter_p1,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_coverage') }}
