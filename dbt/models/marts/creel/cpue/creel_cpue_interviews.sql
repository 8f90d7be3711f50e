with interviews as (
    select * from {{ ref('int_creel_interview_weights') }}
),

both_layouts as (
    {% for layout in ['interviews', 'flat_file'] %}
        select
            territory,
            interview_id,
            area,
            vessel,
            synthetic
        from {{ ref('stg_creel_' ~ layout) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

details as (
    select
        territory,
        interview_id,
        min(area) as area,
        min(vessel) as vessel,
        bool_or(synthetic) as synthetic
    from both_layouts
    group by territory, interview_id
),

usable as (
    select
        interviews.*,
        details.area,
        details.vessel,
        details.synthetic,
        min(row(interviews.sample_date, interviews.interview_id))
            over (partition by interviews.territory, details.vessel)
            as first_interview
    from interviews
    inner join details
        on interviews.territory = details.territory and interviews.interview_id = details.interview_id
    where interviews.is_bottomfishing and interviews.fault is null
)

select
    territory,
    interview_id,
    year,
    quarter(sample_date)::integer as quarter,
    sample_date,
    day_type,
    port,
    area,
    is_charter,
    case
        when vessel is not null
            then dense_rank() over (partition by territory, vessel is null order by first_interview)::integer
    end as boat_id,
    hours_fished,
    gear_count,
    deep_lb::double as deep_lb,
    shallow_lb::double as shallow_lb,
    synthetic
from usable
order by territory, sample_date, interview_id
