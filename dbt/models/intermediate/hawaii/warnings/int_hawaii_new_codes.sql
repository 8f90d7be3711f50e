with totals as (select * from {{ ref('int_hawaii_code_totals') }}),

species as (select * from {{ ref('stg_hawaii_species') }}),

areas as (
    select * from {{ ref('int_hawaii_areas') }}
    where zone <> 'unknown'
),

settings as (select * from {{ source('settings', 'hawaii') }}),

loaded as (
    select
        min(fishing_year) as first_year,
        max(fishing_year) as last_year
    from totals
),

first_seen as (
    select
        'species' as list,
        species_code as code,
        species_code in (select species.species_code from species) as is_listed,
        min(fishing_year) as fishing_year
    from totals
    group by species_code
    union all
    select
        'area' as list,
        area as code,
        area in (select areas.area from areas) as is_listed,
        min(fishing_year) as fishing_year
    from totals
    where area is not null
    group by area
)

select first_seen.*
from first_seen
cross join settings
cross join loaded
where first_seen.fishing_year > greatest(loaded.first_year, loaded.last_year - settings.new_code_years)
