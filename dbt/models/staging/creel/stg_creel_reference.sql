select
    territory,
    method_fk as method,
    {{ creel_pounds('sum_kgs') }} as sum_lb,
    num_int as interview_count,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_reference') }}
