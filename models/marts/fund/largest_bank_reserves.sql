{{ room('market_fund') }}

select * exclude (bank_type) from {{ ref('int_largest_pools') }}
where bank_type = ''
order by country, fiscal_year, method, n_largest, coverage_ratio
