with stated as (select * from {{ ref('stg_hawaii_unreported_ratios') }}),

years as (select * from {{ ref('int_hawaii_year_totals') }}),

neighbours as (
    select
        years.fishing_year,
        stated.species,
        arg_max(stated, stated.fishing_year) filter (where stated.fishing_year <= years.fishing_year) as earlier,
        arg_min(stated, stated.fishing_year) filter (where stated.fishing_year > years.fishing_year) as later
    from years
    cross join stated
    group by all
)

select
    fishing_year,
    species,
    coalesce(
        earlier['unreported_ratio']
        + (later['unreported_ratio'] - earlier['unreported_ratio'])
        * (fishing_year - earlier['fishing_year']) / (later['fishing_year'] - earlier['fishing_year']),
        earlier['unreported_ratio'],
        later['unreported_ratio']
    ) as unreported_ratio
from neighbours
