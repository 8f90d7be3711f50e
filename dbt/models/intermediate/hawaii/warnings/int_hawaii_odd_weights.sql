{{ config(materialized='table') }}

-- The usual range leaves out the square root of the number of rows at each end. So a few wrong weights cannot
-- widen it, and it still reaches far into the tail of a common species.
with counts as (select * from {{ ref('int_hawaii_weight_counts') }}),

reports as not materialized (select * from {{ ref('stg_hawaii_reports') }}),

settings as (select * from {{ source('settings', 'hawaii') }}),

classes as (
    select
        species_code,
        gear,
        weight_class,
        sum(row_count) as row_count,
        min(least_lb) as least_lb,
        max(greatest_lb) as greatest_lb
    from counts
    group by all
),

ranked as (
    select
        *,
        sum(row_count) over (partition by species_code, gear) as total,
        sum(row_count) over (partition by species_code, gear order by weight_class asc) as from_below,
        sum(row_count) over (partition by species_code, gear order by weight_class desc) as from_above,
        sum(row_count) over (partition by species_code) as species_total,
        sum(row_count) over (partition by species_code order by weight_class desc) as species_from_above
    from classes
),

species as (
    select
        species_code,
        max(greatest_lb) filter (where species_from_above > sqrt(species_total)) as greatest_lb
    from ranked
    group by species_code
),

ranges as (
    select
        ranked.species_code,
        ranked.gear,
        min(ranked.least_lb) filter (where ranked.from_below > sqrt(ranked.total)) as usual_least_lb,
        max(ranked.greatest_lb) filter (where ranked.from_above > sqrt(ranked.total)) as usual_greatest_lb,
        -- One small fish is an ordinary catch, so the margin below is the wider.
        usual_least_lb / pow(settings.odd_weight_factor, 2) as lower_lb,
        -- A rare gear's few rows understate its best trips, so other gears may raise its range tenfold.
        greatest(usual_greatest_lb, least(species.greatest_lb, 10 * usual_greatest_lb))
        * settings.odd_weight_factor as upper_lb
    from ranked
    cross join settings
    inner join species on ranked.species_code = species.species_code
    where ranked.total >= settings.odd_weight_min_rows
    group by ranked.species_code, ranked.gear, species.greatest_lb, settings.odd_weight_factor
),

-- Most years have no such weight, and their reports need no second look.
suspects as (
    select distinct
        counts.fishing_year,
        ranges.*
    from counts
    inner join ranges
        on counts.species_code = ranges.species_code and counts.gear is not distinct from ranges.gear
    where counts.least_lb < ranges.lower_lb or counts.greatest_lb > ranges.upper_lb
)

select
    reports.fishing_year,
    reports.file_id,
    reports.line,
    reports.species_code,
    reports.gear,
    cast(greatest(reports.kept_lb, reports.sold_lb) as double) as weight_lb,
    coalesce(nullif(reports.kept_lb, 0) not between suspects.lower_lb and suspects.upper_lb, false)
        as is_kept_odd,
    coalesce(nullif(reports.sold_lb, 0) not between suspects.lower_lb and suspects.upper_lb, false)
        as is_sold_odd,
    suspects.usual_least_lb,
    suspects.usual_greatest_lb
from reports
inner join suspects
    on
        reports.fishing_year = suspects.fishing_year and reports.species_code = suspects.species_code
        and reports.gear is not distinct from suspects.gear
where
    nullif(greatest(reports.kept_lb, reports.sold_lb), 0)
    not between suspects.lower_lb and suspects.upper_lb
