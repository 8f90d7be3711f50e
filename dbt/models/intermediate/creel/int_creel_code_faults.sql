with species as (
    select * from {{ ref('int_creel_species') }}
),

members as (
    select * from {{ ref('int_creel_group_members') }}
),

catch as (
    select * from {{ ref('int_creel_catch') }}
),

bmus as (
    select * from {{ ref('creel_bmus_species') }}
),

only_managed as (
    select
        species.territory,
        species.species_code
    from species
    semi join catch on species.territory = catch.territory and species.species_code = catch.species_code
    inner join members on species.territory = members.territory and species.species_code = members.group_code
    where not species.is_loaded
    group by all
    having not bool_or(members.component = 'other')
)

select
    territory,
    printf(
        'the built-in groups %s list managed species only, so all of their weight counts as BMUS. '
        || 'Load a species code table that gives their other members.',
        string_agg(species_code, ', ' order by species_code)
    ) as fault
from only_managed
group by territory
union all
select
    territory,
    printf(
        'the species code table lists %s as members of groups, but has no row for them. Add the rows.',
        string_agg(distinct species_code, ', ' order by species_code)
    ) as fault
from members
where component is null
group by territory
union all
select
    species.territory,
    printf(
        'species code %s, "%s", is not counted as BMUS. If it is %s, correct the code table.',
        species.species_code, species.species, bmus.scientific_name
    ) as fault
from species
inner join bmus
    on
        levenshtein(lower(species.species), lower(bmus.scientific_name)) <= 2
        or contains(lower(species.species), lower(bmus.scientific_name))
where species.component = 'other'
union all
select
    territory,
    'the species code table names no managed species. Give each its scientific name.' as fault
from species
group by territory
having count(*) filter (where component in ('deep', 'shallow')) = 0
