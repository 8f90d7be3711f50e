with years as (select * from {{ ref('hawaii_years') }}),

months as (select * from {{ ref('int_hawaii_months') }}),

light_files as (select * from {{ ref('int_hawaii_light_files') }}),

odd_weights as (select * from {{ ref('int_hawaii_odd_weights') }}),

new_codes as (select * from {{ ref('int_hawaii_new_codes') }}),

disputed as (select * from {{ ref('int_hawaii_disputed_landings') }}),

catch as (select * from {{ ref('hawaii_catch') }}),

ratios as (select * from {{ ref('stg_hawaii_unreported_ratios') }}),

listed as (select * from {{ ref('stg_hawaii_species') }}),

-- A command knows a file by its number. The name goes with it, unless a shell would take that apart.
files as (
    select
        file_id,
        name,
        if(regexp_full_match(name, '\w[\w.-]*'), name, '') || '@' || file_id as handle
    from {{ source('ledger', 'files') }}
),

settings as (select * from {{ source('settings', 'hawaii') }}),

gaps as (
    select
        fishing_year + 1 as first_year,
        lead(fishing_year) over (order by fishing_year) - 1 as last_year
    from years
),

warnings as (
    select
        fishing_year as year,
        'partial_year' as topic,
        format(
            'Fishing year {} is partial: it has {} of 12 months{}. Load the rest before assessing it.',
            fishing_year,
            month_count,
            coalesce(', with reports from ' || first_date || ' to ' || last_date, '')
        ) as message
    from years
    where is_partial
    union all
    select
        fishing_year as year,
        'missing_month' as topic,
        format(
            'Fishing year {} has few or no reports for {}. Check that the extract is whole.',
            fishing_year,
            string_agg(strftime(month, '%B %Y'), ', ' order by month)
        ) as message
    from months
    where is_missing
    group by fishing_year
    union all
    select
        first_year as year,
        'missing_year' as topic,
        format(
            'There are no reports for fishing year {}. Load them, or check the dates in the years around.',
            if(first_year = last_year, cast(first_year as varchar), first_year || ' to ' || last_year)
        ) as message
    from gaps
    where first_year <= last_year
    union all
    select
        light_files.fishing_year as year,
        'kilograms' as topic,
        format(
            'Weights for fishing year {} in {} are {:.0f}% of those in nearby years. '
            || 'If they are in kg, convert them to lb and run `bottomfish ingest FILE --in-place-of {}`.',
            light_files.fishing_year,
            files.name,
            100 * light_files.weight_ratio,
            files.handle
        ) as message
    from light_files
    inner join files on light_files.file_id = files.file_id
    union all
    select
        odd_weights.fishing_year as year,
        'odd_weight' as topic,
        format(
            '{}, line {}: {:.10g} lb of species {} with gear {} is far outside the usual '
            || '{:.10g} to {:.10g} lb, and counts. If it is wrong, run '
            || '`bottomfish amend {} --line {} {} --reason TEXT`.',
            files.name,
            odd_weights.line,
            odd_weights.weight_lb,
            odd_weights.species_code,
            coalesce(cast(odd_weights.gear as varchar), 'unknown'),
            odd_weights.usual_least_lb,
            odd_weights.usual_greatest_lb,
            files.handle,
            odd_weights.line,
            concat_ws(
                ' ',
                if(odd_weights.is_kept_odd, '--set LBS=POUNDS', null),
                if(odd_weights.is_sold_odd, '--set LBS_SOLD=POUNDS', null)
            )
        ) as message
    from odd_weights
    inner join files on odd_weights.file_id = files.file_id
    union all
    select
        fishing_year as year,
        'new_' || list as topic,
        format(
            'New {} codes in fishing year {}: {}. {}',
            list,
            fishing_year,
            string_agg(code, ', ' order by code),
            case
                when is_listed then 'They are in the ' || list || ' list.'
                when list = 'species' then 'They are not bottomfish unless you load a list that has them.'
                else 'They count as unknown unless you load a list that has them.'
            end
        ) as message
    from new_codes
    group by fishing_year, list, is_listed
    union all
    select
        disputed.fishing_year as year,
        'counted_twice' as topic,
        format(
            'In fishing year {}, {} and {} differ on {} landings of the same licence, day, area, gear '
            || 'and species. Both count. Take out the wrong rows with `bottomfish withdraw`.',
            disputed.fishing_year,
            first_file.name,
            last_file.name,
            disputed.landing_count
        ) as message
    from disputed
    inner join files as first_file on disputed.first_file_id = first_file.file_id
    inner join files as last_file on disputed.last_file_id = last_file.file_id
    union all
    select
        catch.fishing_year as year,
        'unknown_area' as topic,
        format(
            'In fishing year {}, {:.0f}% of the Deep 7 catch has no known area and was shared among zones. '
            || 'Check the area codes.',
            catch.fishing_year,
            100 * sum(catch.prorated_lb) / sum(catch.reported_lb)
        ) as message
    from catch
    cross join settings
    where catch.is_deep7
    group by catch.fishing_year
    having sum(catch.prorated_lb) > any_value(settings.unknown_area_warning_share) * sum(catch.reported_lb)
    union all
    select
        min(fishing_year) as year,
        'no_unreported_ratio' as topic,
        format('{} has no unreported ratio, so its unreported catch is 0. Load ratios that name it.', species)
            as message
    from catch
    where is_deep7 and species not in (select ratios.species from ratios)
    group by species
    union all
    select
        min(fishing_year) as year,
        'unused_ratio' as topic,
        format('An unreported ratio is for {}, which is not in the species list. Check its name.', species)
            as message
    from ratios
    where species not in (select listed.species from listed)
    group by species
)

select * from warnings
order by year, topic, message
