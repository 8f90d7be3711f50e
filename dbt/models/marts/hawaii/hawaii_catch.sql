with catch as (select * from {{ ref('int_hawaii_prorated_catch') }}),

ratios as (select * from {{ ref('int_hawaii_unreported_ratios') }})

select
    catch.fishing_year,
    catch.zone,
    catch.species,
    catch.reported_lb,
    catch.reported_lb * coalesce(ratios.unreported_ratio, 0) as unreported_lb,
    catch.reported_lb + unreported_lb as total_lb,
    catch.is_deep7,
    catch.prorated_lb,
    catch.fisher_count,
    catch.synthetic
from catch
left join ratios
    on catch.fishing_year = ratios.fishing_year and catch.species = ratios.species and catch.zone = 'mhi'
order by catch.fishing_year, catch.zone, catch.species
