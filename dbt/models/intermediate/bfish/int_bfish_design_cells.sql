with cells as (
    select * from {{ ref('stg_bfish_cells') }}
),

options as (
    select * from {{ source('settings', 'bfish') }}
),

assigned as (
    select
        cells.*,
        options.design,
        case
            when options.design = 2020 and cells.in_domain then cells.stratum_2020
            -- The nine strata of Ault et al. (2018), Table 1: substrate, slope and depth.
            when options.design = 2016 and regexp_full_match(cells.stratum_2016, '(HB_H|HB_L|SB_A)_[SMD]')
                then cells.stratum_2016
        end as stratum
    from cells
    cross join options
),

class_strata as (
    select
        depth_class,
        complexity_class,
        hardness_class,
        stratum
    from assigned
    where design = 2020 and stratum is not null
    group by depth_class, complexity_class, hardness_class, stratum
    qualify row_number() over (
        partition by depth_class, complexity_class, hardness_class order by count(*) desc, stratum asc
    ) = 1
)

select
    assigned.psu,
    assigned.stratum,
    assigned.depth_class,
    assigned.complexity_class,
    assigned.hardness_class,
    class_strata.stratum as class_stratum,
    assigned.island,
    assigned.latitude_deg,
    assigned.longitude_deg,
    case
        when assigned.stratum is null and assigned.design = 2020 and assigned.in_domain
            then 'cell_without_stratum'
        when assigned.stratum is null then 'cell_outside_design'
        when assigned.stratum != class_strata.stratum then 'ambiguous_classes'
    end as rule,
    assigned.file_name,
    assigned.line,
    assigned.synthetic
from assigned
left join class_strata
    on
        assigned.depth_class = class_strata.depth_class
        and assigned.complexity_class = class_strata.complexity_class
        and assigned.hardness_class = class_strata.hardness_class
