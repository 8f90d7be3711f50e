with trips as (select * from {{ ref('hawaii_handline_trips') }})

select
    fishing_year,
    quarter,
    fished_date,
    license,
    area,
    deep7_lb,
    synthetic
from trips
where is_cpue_trip
order by fished_date, license
