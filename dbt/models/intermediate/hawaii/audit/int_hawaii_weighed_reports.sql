with reports as (select * from {{ ref('stg_hawaii_reports') }})

select
    * exclude (kept_lb),
    greatest(kept_lb, sold_lb) as weight_lb
from reports
