select
    territory,
    {{ creel_code('code') }} as species_code,
    species,
    members,
    file_id,
    line,
    synthetic
from {{ source('raw', 'creel_species_codes') }}
