with strata as (
    select * from {{ ref('int_creel_strata') }}
),

trailer_counts as (
    select * from {{ ref('stg_creel_trailer_counts') }}
),

sampled as (
    select distinct
        territory,
        year,
        port,
        is_reference
    from strata
    where is_sampled
),

ratios as (
    select
        trailer_counts.territory,
        trailer_counts.year,
        coalesce(sum(trailer_counts.trailers) filter (where sampled.port is null), 0)
        / nullif(sum(trailer_counts.trailers) filter (where sampled.is_reference), 0) as p2
    from trailer_counts
    left join sampled
        on
            trailer_counts.territory = sampled.territory
            and trailer_counts.year = sampled.year
            and trailer_counts.port = sampled.port
    group by all
)

select
    sampled.territory,
    sampled.year,
    sampled.port as reference_port,
    ratios.p2
from sampled
inner join ratios on sampled.territory = ratios.territory and sampled.year = ratios.year
where sampled.is_reference and ratios.p2 is not null
