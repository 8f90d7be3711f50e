with files as (
    select * from {{ source('ledger', 'files') }}
),

used as (
    {% for kind in [
        'calendar', 'sample_days', 'coverage', 'trailer_counts', 'reference', 'boat_log',
        'interviews', 'catch', 'flat_file', 'species_codes', 'purchases'
    ] %}
        select distinct
            territory,
            '{{ "purchase" if kind == "purchases" else "creel" }}' as survey,
            file_id,
            synthetic
        from {{ ref('stg_creel_' ~ kind) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    used.territory,
    used.survey,
    used.file_id,
    files.name as file_name,
    files.checksum as file_checksum,
    bool_or(used.synthetic) over (partition by used.territory) as synthetic
from used
inner join files on used.file_id = files.file_id
