with stated as (select * from {{ ref('stg_hawaii_unreported_ratios') }}),

years as (select * from {{ ref('int_hawaii_year_totals') }}),

spans as (
    select
        species,
        fishing_year as first_year,
        unreported_ratio as first_ratio,
        lead(fishing_year) over by_year as next_year,
        (lead(unreported_ratio) over by_year - unreported_ratio) / (next_year - fishing_year) as slope,
        row_number() over by_year = 1 as is_first
    from stated
    window by_year as (partition by species order by fishing_year)
)

select
    years.fishing_year,
    spans.species,
    spans.first_ratio
    + coalesce(spans.slope, 0) * greatest(0, years.fishing_year - spans.first_year) as unreported_ratio
from years
cross join spans
where
    (spans.is_first or years.fishing_year >= spans.first_year)
    and (spans.next_year is null or years.fishing_year < spans.next_year)
