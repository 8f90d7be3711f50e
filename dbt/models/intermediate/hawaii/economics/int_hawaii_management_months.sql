with months as (select * from {{ ref('int_hawaii_months') }}),

settings as (select * from {{ source('settings', 'hawaii') }}),

started as (
    select
        months.month,
        months.last_date,
        months.is_missing,
        make_date(settings.management_years_from, settings.management_year_first_month, 1) as changeover,
        if(months.month < changeover, 1, settings.management_year_first_month) as first_month,
        cast(year(months.month) - if(month(months.month) < first_month, 1, 0) as integer) as year
    from months
    cross join settings
)

select
    year,
    make_date(year, first_month, 1) as year_start,
    month,
    last_date,
    is_missing
from started
-- The months between the last calendar year and the first management year belong to neither.
where month >= changeover or year < year(changeover)
