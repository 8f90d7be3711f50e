with catch as (select * from {{ ref('int_hawaii_reported_catch') }}),

shares as (select * from {{ ref('int_hawaii_zone_shares') }}),

parts as (
    select
        catch.* exclude (zone, weight_lb),
        coalesce(shares.zone, catch.zone) as zone,
        catch.weight_lb * coalesce(shares.share, 1) as weight_lb,
        catch.zone = 'unknown' as is_prorated
    from catch
    left join shares on catch.fishing_year = shares.fishing_year and catch.zone = 'unknown'
)

select
    fishing_year,
    zone,
    species,
    is_deep7,
    sum(weight_lb) as reported_lb,
    sum(if(is_prorated, weight_lb, 0)) as prorated_lb,
    -- A sliver of other fishers' catch does not hide the few who fished the zone, so only those are counted.
    first(fisher_count order by is_prorated) as fisher_count,
    bool_or(synthetic) as synthetic
from parts
group by all
