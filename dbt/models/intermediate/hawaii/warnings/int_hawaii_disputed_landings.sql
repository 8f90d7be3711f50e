-- A corrected extract, loaded beside the one that it corrects, gives such pairs. Both rows count as catch.
with reports as not materialized (select * from {{ ref('int_hawaii_located_reports') }}),

-- Most years come from one file, and need no further look.
shared_years as (
    select fishing_year from reports
    group by fishing_year
    having min(file_id) < max(file_id)
),

landings as (
    select
        fishing_year,
        min(file_id) as first_file_id,
        max(file_id) as last_file_id
    from reports
    where
        license is not null and fished_date is not null
        and fishing_year in (select shared_years.fishing_year from shared_years)
    group by fishing_year, fished_date, license, area, gear, species_code
)

select
    *,
    count(*) as landing_count
from landings
where first_file_id < last_file_id
group by all
