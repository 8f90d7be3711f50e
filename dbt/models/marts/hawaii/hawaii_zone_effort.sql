with catch as (select * from {{ ref('hawaii_catch') }}),

reports as (select * from {{ ref('int_hawaii_located_reports') }}),

years as (select * from {{ ref('hawaii_years') }}),

settings as (select * from {{ source('settings', 'hawaii') }}),

zones as (
    select
        fishing_year,
        zone,
        sum(reported_lb order by species) as catch_lb,
        max(fisher_count) as fisher_count
    from catch
    group by fishing_year, zone
),

fishing_days as (
    select
        fishing_year,
        zone,
        license,
        sum(weight_lb) as bottomfish_lb,
        sum(if(category = 'other', 0, weight_lb)) as primary_lb
    from reports
    where is_cpue_gear and category is not null and license is not null and fished_date is not null
    group by fishing_year, zone, license, fished_date
),

handline as (
    select
        fishing_days.fishing_year,
        fishing_days.zone,
        cast(sum(fishing_days.bottomfish_lb) as double) as handline_lb,
        count(*) as handline_days,
        {{ hawaii_fishers() }} as fisher_count
    from fishing_days
    cross join settings
    where fishing_days.bottomfish_lb > 0 and fishing_days.primary_lb <= settings.max_trip_lb
    group by all
)

select
    zones.fishing_year,
    zones.zone,
    zones.catch_lb,
    zones.catch_lb / handline.handline_lb * handline.handline_days as days,
    coalesce(handline.handline_lb, 0) as handline_lb,
    coalesce(handline.handline_days, 0) as handline_days,
    coalesce(handline.fisher_count, zones.fisher_count) as fisher_count,
    years.is_partial,
    years.synthetic
from zones
inner join years on zones.fishing_year = years.fishing_year
left join handline on zones.fishing_year = handline.fishing_year and zones.zone = handline.zone
order by zones.fishing_year, zones.zone
