with prices as (select * from {{ source('raw', 'hawaii_price_index') }}),

settings as (select * from {{ source('settings', 'hawaii') }})

select
    prices.year,
    base.year as price_base_year,
    base.price_index / prices.price_index as deflator
from prices
cross join settings
inner join prices as base
    on base.year = coalesce(settings.price_base_year, (select max(latest.year) from prices as latest))
