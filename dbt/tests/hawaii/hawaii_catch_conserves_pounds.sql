with reports as (select * from {{ ref('int_hawaii_unique_reports') }}),

species as (select * from {{ ref('stg_hawaii_species') }}),

catch as (select * from {{ ref('hawaii_catch') }}),

balance as (
    select
        reports.fishing_year,
        species.species,
        cast(sum(reports.weight_lb) as double) as weight_lb
    from reports
    inner join species on reports.species_code = species.species_code
    group by all
    union all
    select
        fishing_year,
        species,
        -reported_lb as weight_lb
    from catch
)

select
    fishing_year,
    species
from balance
group by all
having abs(sum(weight_lb)) > 1e-9 * sum(abs(weight_lb))
