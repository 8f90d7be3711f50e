select
    territory,
    interview_pk as interview_id,
    catch_pk as catch_id,
    sample_date,
    {{ creel_code('port_name') }} as port,
    type_of_day as day_type,
    case when method_fk not in (0, 99) then method_fk end as method,
    hours_fished,
    num_gear as gear_count,
    {{ creel_code('area_fk') }} as area,
    vessel,
    {{ creel_code('species_fk') }} as species_code,
    est_lbs as weight_lb,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_flat_file') }}
