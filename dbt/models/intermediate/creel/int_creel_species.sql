with loaded as (
    select * from {{ ref('stg_creel_species_codes') }}
),

samoa as (
    select * from {{ ref('creel_samoa_codes') }}
),

bmus as (
    select
        *,
        [
            lower(scientific_name),
            lower(common_name),
            lower(regexp_replace(scientific_name, '^(.)\S*', '\1.')),
            -- The spelling of Moffitt et al. 2007, Table 1.
            replace(lower(scientific_name), 'sieboldii', 'seiboldi')
        ] as spellings
    from {{ ref('creel_bmus_species') }}
),

codes as (
    select
        territory,
        species_code,
        species,
        members,
        true as is_loaded
    from loaded
    union all
    select
        'american_samoa' as territory,
        species_code,
        species,
        members,
        false as is_loaded
    from samoa
),

in_force as (
    select * from codes
    qualify row_number() over (partition by territory, species_code order by is_loaded desc, species asc) = 1
)

select
    in_force.territory,
    in_force.species_code,
    coalesce(bmus.scientific_name, in_force.species) as species,
    case when in_force.members is null then coalesce(bmus.component, 'other') end as component,
    regexp_extract_all(in_force.members, '[^\s;,|]+') as members,
    in_force.is_loaded
from in_force
left join bmus
    on
        in_force.members is null
        and list_contains(bmus.spellings, regexp_replace(lower(in_force.species), '[\s_]+', ' ', 'g'))
