with domains as (
    select * from {{ ref('int_creel_domain_trips') }}
),

sums as (
    select * from {{ ref('int_creel_catch_sums') }}
),

reference as (
    select * from {{ ref('stg_creel_reference') }}
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

pooled as (
    select
        domains.*,
        sums.sum_lb,
        sums.sum_squared_lb,
        coalesce(sums.interview_count, 0) as interview_count,
        reference.sum_lb / reference.interview_count as reference_lb,
        case
            when sums.interview_count >= settings.min_interviews
                then ['none', 'day_type', 'port', 'earlier_years'][least(sums.step, 3) + 1]
            when reference.method is not null then 'reference_table'
            when sums.interview_count > 0 then 'too_few'
            else 'no_interviews'
        end as pooling
    from domains
    inner join settings on domains.territory = settings.territory
    left join sums on domains.domain_id = sums.domain_id
    left join reference on domains.territory = reference.territory and domains.method = reference.method
),

rates as (
    select
        domain_id,
        territory,
        year,
        port,
        day_type,
        method,
        is_charter,
        calendar_days,
        factor,
        sampled_domain_ids,
        sample_days,
        trips,
        trips_variance,
        interview_count,
        pooling,
        if(pooling = 'reference_table', reference_lb, sum_lb / interview_count) as catch_per_trip_lb,
        case
            when pooling != 'reference_table'
                then {{ creel_variance_of_mean('sum_lb', 'sum_squared_lb', 'interview_count') }}
        end as catch_per_trip_variance
    from pooled
)

select
    *,
    trips * catch_per_trip_lb as catch_lb,
    -- Goodman's (1960) unbiased estimate for a product of independent estimates.
    trips_variance * power(catch_per_trip_lb, 2)
    + catch_per_trip_variance * power(trips, 2)
    - trips_variance * catch_per_trip_variance as catch_variance
from rates
