with sums as (
    select * from {{ ref('int_creel_trip_sums') }}
),

unsampled as (
    select * from {{ ref('int_creel_unsampled_ports') }}
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

-- A reference port's trips count twice: for itself and, times p2, for the unsampled ports.
scaled as (
    select
        *,
        domain_id as sampled_domain_id,
        port as counted_for,
        1 as factor
    from sums
    union all
    select
        sums.*,
        sums.domain_id as sampled_domain_id,
        'unsampled' as counted_for,
        unsampled.p2 as factor
    from sums
    inner join unsampled
        on
            sums.territory = unsampled.territory
            and sums.year = unsampled.year
            and sums.port = unsampled.reference_port
    inner join settings on sums.territory = settings.territory
    where unsampled.p2 > 0 and (settings.unsampled_charters or not sums.is_charter)
)

select
    {{ creel_domain_id('counted_for') }} as domain_id,
    territory,
    year,
    counted_for as port,
    day_type,
    method,
    is_charter,
    calendar_days,
    factor,
    list(sampled_domain_id order by sampled_domain_id) as sampled_domain_ids,
    sum(sample_days)::integer as sample_days,
    factor * calendar_days * sum(sum_trips / sample_days) as trips,
    case
        when min(sample_days) > 1
            then
                power(factor * calendar_days, 2)
                * sum({{ creel_variance_of_mean('sum_trips', 'sum_squared_trips', 'sample_days') }})
    end as trips_variance
from scaled
group by territory, year, counted_for, day_type, method, is_charter, calendar_days, factor
