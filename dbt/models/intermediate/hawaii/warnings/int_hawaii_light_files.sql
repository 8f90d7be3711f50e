-- Compared species by species, so that a change in what is caught does not look like a change of unit.
with totals as (select * from {{ ref('int_hawaii_code_totals') }}),

trips as (select * from {{ ref('int_hawaii_file_totals') }}),

settings as (select * from {{ source('settings', 'hawaii') }}),

species as (
    select
        fishing_year,
        file_id,
        species_code,
        dense_rank() over (order by fishing_year) as position,
        sum(weighed_row_count) as row_count,
        sum(log_weight_sum) as log_weight_sum,
        sum(log_weight_square_sum) - pow(sum(log_weight_sum), 2) / sum(weighed_row_count) as squares
    from totals
    where weighed_row_count > 0
    group by fishing_year, file_id, species_code
),

compared as (
    select
        own.fishing_year,
        own.file_id,
        own.species_code,
        own.row_count,
        own.log_weight_sum - own.row_count * sum(near.log_weight_sum) / sum(near.row_count) as log_ratio_sum,
        greatest(0, own.squares + sum(near.squares))
        / greatest(1, own.row_count + sum(near.row_count - 1) - 1)
        * own.row_count * (1 + own.row_count / sum(near.row_count)) as log_ratio_sum_variance
    from species as own
    cross join settings
    inner join species as near on own.species_code = near.species_code
    -- Earlier years are the measure. The first year has none, and takes later ones.
    where
        if(own.position = 1, near.position - 1, own.position - near.position)
        between 1 and settings.light_weight_years
    group by own.fishing_year, own.file_id, own.species_code, own.row_count, own.log_weight_sum, own.squares
),

files as (
    select
        fishing_year,
        file_id,
        sum(row_count) as row_count,
        exp(sum(log_ratio_sum) / sum(row_count)) as weight_ratio,
        sqrt(sum(log_ratio_sum_variance)) / sum(row_count) as log_ratio_error
    from compared
    group by all
)

select
    files.fishing_year,
    files.file_id,
    files.weight_ratio
from files
cross join settings
left join trips on files.fishing_year = trips.fishing_year and files.file_id = trips.file_id
where
    files.weight_ratio < settings.light_weight_ratio and files.row_count >= settings.light_weight_min_rows
    -- A few dozen rows in pounds can be that light by chance, the more so as the rows of one trip are alike.
    and ln(files.weight_ratio)
    < -settings.light_weight_errors * files.log_ratio_error * sqrt(coalesce(trips.rows_per_trip, 1))
