{{ room('market_fund') }}

select *
from {{ ref('int_fund_measures') }}
where scenario is not null
order by country, fiscal_year, method, scenario
