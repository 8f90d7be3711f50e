select
    territory,
    interview_fk as interview_id,
    {{ creel_code('species_fk') }} as species_code,
    {{ creel_pounds('est_kgs') }} as weight_lb,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_catch') }}
