{{ config(materialized='table') }}

with catch as (
    select * from {{ ref('stg_creel_catch') }}
),

flat_file as (
    select * from {{ ref('stg_creel_flat_file') }}
),

-- The flat file repeats a catch's weight on each of its size rows.
once_per_catch as (
    select
        territory,
        interview_id,
        min(species_code) as species_code,
        case
            when min(weight_lb) = max(weight_lb) and count(distinct species_code) <= 1 then min(weight_lb)
        end as weight_lb,
        min(file_id) as file_id,
        arg_min(line, (file_id, line)) as line
    from flat_file
    where species_code is not null or weight_lb != 0
    group by territory, interview_id, coalesce(catch_id, 'species ' || species_code)
),

both_layouts as (
    select
        territory,
        interview_id,
        species_code,
        weight_lb,
        file_id,
        line
    from catch
    union all
    select * from once_per_catch
)

select
    territory,
    interview_id,
    species_code,
    case when weight_lb >= 0 then weight_lb end as weight_lb,
    file_id,
    line
from both_layouts
