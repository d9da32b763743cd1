{{ room('market_fund') }}

select * from {{ ref('int_largest_pools') }}
where bank_type != ''
order by country, fiscal_year, method, bank_type, n_largest, coverage_ratio
