-- Whatever an incremental model reads, apart from the reports, must be part of `rules`.
with years as (
    select * from {{ source('ledger', 'partitions') }}
    where kind = 'hdar_reports' and row_count > 0
),

species as (
    select list_sort(list([cast(species_code as varchar), species, category])) as entries
    from {{ ref('stg_hawaii_species') }}
),

areas as (
    select list_sort(list([first_area || '-' || last_area, subarea, zone, island_group])) as entries
    from {{ ref('stg_hawaii_areas') }}
),

settings as (select * from {{ source('settings', 'hawaii') }}),

rules as (
    select
        cast(
            row(settings.keep_duplicates_within_file, settings.cpue_gears, species.entries, areas.entries)
            as varchar
        ) as text
    from settings
    cross join species
    cross join areas
)

select
    cast(years.partition as integer) as fishing_year,
    md5_number_lower(concat_ws('|', years.partition, years.revision, rules.text)) as version
from years
cross join rules
