with trips as (select * from {{ ref('int_hawaii_trips') }}),

settings as (select * from {{ source('settings', 'hawaii') }})

select
    trips.fishing_year,
    trips.quarter,
    trips.fished_date,
    trips.license,
    trips.area,
    trips.row_count,
    trips.deep7_lb,
    trips.primary_lb,
    trips.weight_lb,
    trips.synthetic,
    case
        when trips.primary_lb > cast(settings.max_trip_lb as decimal(18, 6)) then 'over_max_weight'
        when list_contains(settings.cpue_excluded_years, trips.fishing_year) then 'excluded_year'
        when trips.deep7_lb = 0 then 'no_deep7'
        -- In decimals, since 0.17 * 100 is above 17 in floating point.
        when trips.deep7_lb < trips.weight_lb * cast(settings.min_deep7_share as decimal(9, 8))
            then 'low_deep7_share'
        else 'cpue_trip'
    end as rule
from trips
cross join settings
