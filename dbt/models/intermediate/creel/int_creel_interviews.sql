with interviews as (
    select * from {{ ref('stg_creel_interviews') }}
),

flat_file as (
    select * from {{ ref('stg_creel_flat_file') }}
),

both_layouts as (
    select
        territory,
        interview_id,
        sample_date,
        port,
        day_type,
        method,
        is_charter,
        hours_fished,
        gear_count,
        total_lb,
        file_id,
        line,
        false as rows_conflict
    from interviews
    union all by name
    select
        territory,
        interview_id,
        min(sample_date) as sample_date,
        min(port) as port,
        min(day_type) as day_type,
        min(method) as method,
        false as is_charter,
        max(hours_fished) as hours_fished,
        max(gear_count) as gear_count,
        min(file_id) as file_id,
        arg_min(line, (file_id, line)) as line,
        greatest(
            count(distinct sample_date),
            count(distinct port),
            count(distinct day_type),
            count(distinct method),
            count(distinct hours_fished),
            count(distinct gear_count)
        ) > 1 as rows_conflict
    from flat_file
    group by territory, interview_id
)

select
    *,
    year(sample_date)::integer as year
from both_layouts
