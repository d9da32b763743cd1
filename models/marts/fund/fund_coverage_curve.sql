{{ room('market_fund') }}

with points as (
    select
        country,
        fiscal_year,
        method,
        unnest(coverage_ratios) as coverage_ratio,
        unnest(risk.reserves) as implied_reserve,
        unnest(risk.reserve_ses) as implied_reserve_se
    from {{ ref('int_fund_risk') }}
    where scenario is null
)

select
    points.*,
    implied_reserve / insured_amount as reserve_ratio
from points
inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
order by country, fiscal_year, method, coverage_ratio
