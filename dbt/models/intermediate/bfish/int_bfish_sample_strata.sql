{{ config(materialized='table') }}

with samples as (
    select * from {{ ref('int_bfish_usable_samples') }}
),

cells as (
    select * from {{ ref('int_bfish_design_cells') }}
),

options as (
    select * from {{ source('settings', 'bfish') }}
),

class_strata as (
    select distinct
        depth_class,
        complexity_class,
        hardness_class,
        class_stratum
    from cells
    where class_stratum is not null
),

pooled as (
    select
        samples.*,
        options.design,
        case
            when options.pool_by_year and samples.year is not null
                then regexp_extract(samples.survey, '^.*?(19|20)\d\d')
            else samples.survey
        end as pooled_survey
    from samples
    cross join options
),

sounded as (
    select
        *,
        case
            when gear = 'fishing' then depth_m
            else round(avg(if(left_out is null, depth_m, null)) over visit, 6)
        end as stratum_depth_m
    from pooled
    window visit as (partition by pooled_survey, gear, psu)
),

classed as (
    select
        *,
        case
            when stratum_depth_m not between 70 and 400 then null
            when stratum_depth_m >= 330 then 'D5'
            when stratum_depth_m >= 220 then 'D4'
            when stratum_depth_m >= 170 then 'D3'
            when stratum_depth_m >= 110 then 'D2'
            when stratum_depth_m >= 70 then 'D1'
        end as depth_class
    from sounded
)

select
    classed.pooled_survey as survey,
    classed.survey as named_survey,
    classed.year,
    classed.gear,
    classed.sample_id,
    classed.psu,
    coalesce(classed.stratum_depth_m, classed.depth_m) as depth_m,
    if(classed.design = 2016, cells.stratum, class_strata.class_stratum) as stratum,
    classed.has_rows,
    case
        when classed.left_out is not null then classed.left_out
        when cells.psu is null then 'psu_not_in_frame'
        when cells.stratum is null then 'psu_outside_design'
        when classed.design = 2016 then null
        when classed.stratum_depth_m is null then 'no_depth'
        when classed.depth_class is null then 'depth_out_of_range'
        when class_strata.class_stratum is null then 'no_stratum'
    end as left_out,
    classed.file_name,
    classed.line,
    classed.synthetic
from classed
left join cells on classed.psu = cells.psu
left join class_strata
    on
        classed.depth_class = class_strata.depth_class
        and cells.complexity_class = class_strata.complexity_class
        and cells.hardness_class = class_strata.hardness_class
