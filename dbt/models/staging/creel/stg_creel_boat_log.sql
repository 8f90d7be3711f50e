select
    territory,
    sample_date,
    year(sample_date)::integer as year,
    {{ creel_code('port_fk') }} as port,
    case when method_fk not in (0, 99) then method_fk end as method,
    coalesce(charter_f, false) as is_charter,
    case upper(fished) when 'Y' then true when 'N' then false end as fished,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_boat_log') }}
