select
    territory,
    interview_pk as interview_id,
    sample_date,
    {{ creel_code('port_fk') }} as port,
    type_of_day as day_type,
    case when method_fk not in (0, 99) then method_fk end as method,
    coalesce(charter_f, false) as is_charter,
    hours_fished,
    num_gear as gear_count,
    {{ creel_code('area_fk') }} as area,
    vessel,
    {{ creel_pounds('tot_est_kgs') }} as total_lb,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_interviews') }}
