with landings as (
    select * from {{ ref('int_hawaii_mhi_landings') }}
    where is_deep7 and fished_date is not null
)

select
    fished_date,
    cast(sum(mhi_lb) as double) as catch_lb,
    {{ hawaii_fishers() }} as fisher_count,
    bool_or(synthetic) as synthetic
from landings
group by fished_date
order by fished_date
