with purchases as (
    select
        *,
        regexp_replace(lower(seller), '[\s.,]+', '', 'g') as seller_key
    from {{ source('raw', 'creel_purchases') }}
)

select
    territory,
    date as purchase_date,
    year(date)::integer as year,
    -- A number, as the name stays in the raw layer. Not a hash: a list of names would undo that.
    case when seller_key is not null then min(file_id::bigint * 100000000 + line) over seller end
        as seller_id,
    species,
    pounds as weight_lb,
    file_id,
    line,
    synthetic
from purchases
window seller as (partition by seller_key)
