{{ room('core') }}

-- One row per country: the unit of the input's money in whole currency, and the currency's smallest unit in the input's.
with stated as (
    select
        max(money_size) as money_size,
        max(money_currency) as money_currency
    from {{ ref('stg_input_files') }}
)

select
    country,
    coalesce(money_size, 1) as money_size,
    pow(10, -coalesce(digits, 2)) / stated.money_size as smallest_unit
from {{ ref('int_countries') }}
cross join stated
left join {{ ref('currency_digits') }} on coalesce(local_currency, money_currency) = currency
