-- Whatever an incremental model reads, apart from the reports, must be part of `rules`.
with years as (
    select * from {{ source('ledger', 'partitions') }}
    where kind = 'hdar_reports' and row_count > 0
),

species as (select * from {{ ref('stg_hawaii_species') }}),

areas as (select * from {{ ref('stg_hawaii_areas') }}),

settings as (select * from {{ source('settings', 'hawaii') }}),

rules as (
    select
        concat_ws(
            '|',
            settings.keep_duplicates_within_file,
            settings.cpue_gears,
            (select list_sort(list(cast(s as varchar))) from species as s),
            (select list_sort(list(cast(a as varchar))) from areas as a)
        ) as text
    from settings
)

select
    cast(years."partition" as integer) as fishing_year,
    md5_number_lower(concat_ws('|', years."partition", years.revision, rules.text)) as version
from years
cross join rules
