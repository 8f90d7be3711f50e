with reports as (select * from {{ ref('int_hawaii_located_reports') }}),

shares as (select * from {{ ref('int_hawaii_zone_shares') }})

select
    reports.fishing_year,
    reports.fished_date,
    cast(date_trunc('month', reports.fished_date) as date) as month,
    reports.license,
    coalesce(reports.vessel_number, upper(reports.vessel_name), 'license ' || reports.license) as vessel,
    reports.category = 'deep7' as is_deep7,
    -- Rounded to a decimal, so that sums do not depend on row order.
    if(
        reports.zone = 'mhi', reports.weight_lb, cast(reports.weight_lb * shares.share as decimal(18, 6))
    ) as mhi_lb,
    reports.sold_lb,
    if(reports.value_usd >= 0, reports.value_usd, null) as value_usd,
    reports.synthetic
from reports
inner join shares on reports.fishing_year = shares.fishing_year and shares.zone = 'mhi'
where reports.species is not null and reports.zone in ('mhi', 'unknown') and reports.weight_lb > 0
