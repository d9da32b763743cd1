{{ room('core') }}

with currencies as (
    select
        country,
        currency,
        count(distinct bank_id) as n_banks
    from {{ ref('int_balance_sheets') }}
    where currency is not null
    group by country, currency
    qualify row_number() over (partition by country order by n_banks desc, currency = 'USD' asc, currency asc) = 1
),

countries as (
    select distinct country from {{ ref('int_banks') }}
)

select
    country,
    currency as local_currency
from countries
left join currencies using (country)
