with purchases as (
    select * from {{ ref('stg_creel_purchases') }}
),

settings as (
    select * from {{ ref('stg_creel_settings') }}
),

excluded as (
    select
        territory,
        unnest(excluded_purchase_species) as species
    from settings
),

bottomfish as (
    select purchases.*
    from purchases
    anti join excluded
        on purchases.territory = excluded.territory and lower(purchases.species) = lower(excluded.species)
)

select
    territory,
    year,
    purchase_date,
    seller_id,
    coalesce(sum(weight_lb) filter (where weight_lb > 0), 0) as weight_lb,
    case
        when not bool_and(coalesce(weight_lb > 0, false)) then 'purchase_without_weight'
        when seller_id is null then 'purchase_without_seller'
    end as fault,
    arg_min(file_id, (coalesce(weight_lb > 0, false), file_id, line)) as file_id,
    arg_min(line, (coalesce(weight_lb > 0, false), file_id, line)) as line
from bottomfish
group by territory, year, purchase_date, seller_id
