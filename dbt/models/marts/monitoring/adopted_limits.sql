with limits as (select * from {{ source('raw', 'adopted_limits') }})

select
    stock,
    year,
    acl_lb,
    act_lb,
    closed_on,
    catch_lb,
    synthetic
from limits
order by stock, year
