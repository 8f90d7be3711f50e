-- The one model that reads names, so that they stay in the raw layer.
with reports as (select * from {{ source('raw', 'hdar_reports') }}),

settings as (select * from {{ source('settings', 'hawaii') }}),

signed as (
    select distinct
        reports.license,
        reports.fished_date,
        reports.first_name,
        reports.last_name
    from reports
    cross join settings
    where
        list_contains(settings.cpue_gears, reports.gear)
        and reports.license is not null
        and reports.fished_date is not null
),

-- A trip has one fisher. A row without a last name goes with the trip's other rows.
trips as (
    select
        license,
        fished_date,
        min(
            case
                when {{ hawaii_plain_name('last_name') }} <> ''
                    then {{ hawaii_plain_name("concat_ws(' ', first_name, last_name)") }}
            end
        ) as name
    from signed
    group by license, fished_date
),

keyed as (
    select
        license,
        fished_date,
        coalesce('name ' || name, 'licence ' || license) as fisher
    from trips
),

-- Not a hash, which a list of names would undo, nor the place in a file, which may be sorted by name.
fishers as (
    select
        fisher,
        row_number() over (order by min(row(fished_date, license))) as fisher_id
    from keyed
    group by fisher
)

select
    keyed.license,
    keyed.fished_date,
    cast(fishers.fisher_id as integer) as fisher_id
from keyed
inner join fishers on keyed.fisher = fishers.fisher
