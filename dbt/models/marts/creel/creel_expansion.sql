with expansion as (
    select * from {{ ref('int_creel_expansion') }}
),

gaps as (
    select * from {{ ref('int_creel_gaps') }}
),

synthetic_files as (
    select * from {{ ref('creel_files') }}
    where synthetic
),

incomplete as (
    select * from gaps
    where survey = 'creel' and affects != 'cpue'
)

select
    territory,
    year,
    port,
    day_type,
    method,
    is_charter,
    calendar_days,
    sample_days,
    case when port = 'unsampled' then factor end as p2,
    trips,
    trips_variance,
    pooling,
    catch_per_trip_lb,
    catch_lb,
    catch_variance,
    interview_count as fisher_count,
    (territory, year) not in (select (incomplete.territory, incomplete.year) from incomplete) as is_complete,
    territory in (select synthetic_files.territory from synthetic_files) as synthetic
from expansion
order by territory, year, port, day_type, method, is_charter
