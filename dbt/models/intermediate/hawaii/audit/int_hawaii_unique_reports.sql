with reports as (select * from {{ ref('int_hawaii_weighed_reports') }}),

duplicates as (select * from {{ ref('int_hawaii_duplicates') }})

select reports.* exclude (line, row_hash)
from reports
anti join duplicates on reports.file_id = duplicates.file_id and reports.line = duplicates.line
