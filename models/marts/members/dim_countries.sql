{{ room('core') }}

select
    country,
    country_name(country) as country_name,
    local_currency,
    count(*) as n_banks
from {{ ref('int_countries') }}
inner join {{ ref('int_banks') }} using (country)
group by country, local_currency
order by country
