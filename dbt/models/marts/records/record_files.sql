-- Any cell of a logbook may be a name, so none leaves the raw layer.
with records as (select * from {{ source('raw', 'records') }}),

files as (select * from {{ source('ledger', 'files') }}),

counts as (
    select
        dataset,
        file_id,
        count(*) as row_count,
        min(year) as first_year,
        max(year) as last_year,
        bool_or(synthetic) as synthetic
    from records
    group by dataset, file_id
)

select
    counts.dataset,
    counts.file_id,
    files.name as file_name,
    files.checksum as file_checksum,
    array_to_string(files.header, ', ') as headings,
    counts.row_count,
    counts.first_year,
    counts.last_year,
    counts.synthetic
from counts
inner join files on counts.file_id = files.file_id
order by counts.dataset, counts.file_id
