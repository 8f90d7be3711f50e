with trips as (select * from {{ ref('int_hawaii_screened_trips') }})

select
    fishing_year,
    quarter,
    fished_date,
    license,
    area,
    cast(deep7_lb as double) as deep7_lb,
    cast(weight_lb as double) as all_species_lb,
    rule = 'cpue_trip' as is_cpue_trip,
    synthetic
from trips
where rule in ('no_deep7', 'low_deep7_share', 'cpue_trip')
order by fished_date, license
