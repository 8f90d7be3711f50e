{{ config(materialized='table') }}

with domains as (
    select * from {{ ref('int_creel_domain_trips') }}
),

unsampled as (
    select * from {{ ref('int_creel_unsampled_ports') }}
),

interviews as (
    select * from {{ ref('int_creel_interview_weights') }}
    where total_lb is not null
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

port_sets as (
    select
        territory,
        list_transform(unnest(neighbouring_ports), lambda listed: {{ creel_code('listed') }}) as ports
    from settings
),

own_ports as (
    select
        domains.domain_id,
        domains.territory,
        coalesce(unsampled.reference_port, domains.port) as port
    from domains
    left join unsampled
        on
            domains.port = 'unsampled'
            and domains.territory = unsampled.territory
            and domains.year = unsampled.year
),

lending_ports as (
    select
        domain_id,
        port,
        true as is_own
    from own_ports
    union all
    select
        own_ports.domain_id,
        unnest(port_sets.ports) as port,
        false as is_own
    from own_ports
    inner join port_sets
        on own_ports.territory = port_sets.territory and list_contains(port_sets.ports, own_ports.port)
),

-- Interviews are lent a whole cell at a time, which keeps the join with every earlier year small.
cells as (
    select
        territory,
        year,
        port,
        day_type,
        method,
        is_charter,
        list(interview_id) as interview_ids
    from interviews
    group by all
),

candidates as (
    select
        domains.domain_id,
        domains.territory,
        any_value(cells.interview_ids) as interview_ids,
        min(case
            when cells.year < domains.year then 2 + domains.year - cells.year
            when not lending_ports.is_own then 2
            when cells.day_type != domains.day_type then 1
            else 0
        end) as step
    from domains
    inner join lending_ports on domains.domain_id = lending_ports.domain_id
    inner join cells
        on
            domains.territory = cells.territory
            and lending_ports.port = cells.port
            and domains.method = cells.method
            and domains.is_charter = cells.is_charter
            and domains.year >= cells.year
    group by domains.domain_id, domains.territory, cells.year, cells.port, cells.day_type
),

-- A step is taken while the steps before it have given too few.
taken as (
    select candidates.*
    from candidates
    inner join settings on candidates.territory = settings.territory
    qualify coalesce(sum(len(candidates.interview_ids)) over (
        partition by candidates.domain_id
        order by candidates.step range between unbounded preceding and 1 preceding
    ), 0) < settings.min_interviews
)

select
    domain_id,
    territory,
    step::integer as step,
    unnest(interview_ids) as interview_id
from taken
