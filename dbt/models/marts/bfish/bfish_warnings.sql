with findings as (
    select * from {{ ref('bfish_audit') }}
),

rules as (
    select * from {{ ref('bfish_rules') }}
),

cells as (
    select * from {{ ref('bfish_frame') }}
),

density as (
    select * from {{ ref('bfish_density') }}
),

by_rule as (
    select
        survey,
        year,
        rule,
        count(*) as finding_count,
        first(
            concat_ws(', ', file_name, 'line ' || line, sample_id, 'PSU ' || psu, species, detail)
            order by file_name, line
        ) as example
    from findings
    group by survey, year, rule
),

surveys as (
    select distinct
        survey,
        year
    from density
),

strata as (
    select distinct stratum from cells
),

stratum_samples as (
    select
        surveys.survey,
        surveys.year,
        strata.stratum,
        count(distinct density.psu) as psu_count
    from surveys
    cross join strata
    left join density on surveys.survey = density.survey and strata.stratum = density.stratum
    group by surveys.survey, surveys.year, strata.stratum
)

select
    by_rule.year,
    by_rule.rule as topic,
    concat(
        by_rule.survey || ': ', rules.finding, ': ', by_rule.finding_count,
        ' (first: ', by_rule.example, '). ', rules.handling
    ) as message
from by_rule
inner join rules on by_rule.rule = rules.rule
where rules.warns
union all
select
    year,
    if(psu_count = 0, 'stratum_not_sampled', 'stratum_sampled_once') as topic,
    concat(
        survey, ': strata with ', if(psu_count = 0, 'no sample', 'one sample'), ': ',
        string_agg(stratum, ', ' order by stratum), '. ',
        if(psu_count = 0, 'They take the mean of the rest of the frame.', 'They borrow their variance.')
    ) as message
from stratum_samples
where psu_count < 2
group by survey, year, psu_count
