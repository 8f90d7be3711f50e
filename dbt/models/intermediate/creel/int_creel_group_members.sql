with recursive species as (
    select * from {{ ref('int_creel_species') }}
),

listed as (
    select
        territory,
        species_code as group_code,
        unnest(members) as member
    from species
),

direct as (
    select
        territory,
        group_code,
        {{ creel_code('member') }} as species_code
    from listed
),

-- Without "all", the union also ends where groups list each other.
nested as (
    select * from direct
    union distinct
    select
        nested.territory,
        nested.group_code,
        direct.species_code
    from nested
    inner join direct on nested.territory = direct.territory and nested.species_code = direct.group_code
)

select
    nested.territory,
    nested.group_code,
    nested.species_code,
    species.component
from nested
left join species on nested.territory = species.territory and nested.species_code = species.species_code
where species.members is null
