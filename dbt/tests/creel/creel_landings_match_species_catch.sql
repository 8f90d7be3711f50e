-- Landings are summed over sample days and species catch over domains. Both must give one total.
with series as (
    select * from {{ ref('creel_series') }}
    where survey = 'creel' and component = 'all'
),

species_catch as (
    select * from {{ ref('creel_species_catch') }}
    where component in ('deep', 'shallow')
)

select
    series.territory,
    series.year
from series
left join species_catch on series.territory = species_catch.territory and series.year = species_catch.year
group by series.territory, series.year, series.landings_lb
having abs(series.landings_lb - coalesce(sum(species_catch.catch_lb), 0)) > 1e-9 * (1 + series.landings_lb)
