{{ room('market_fund') }}
{{ config(meta={'batches': 'int_funds'}) }}

-- One row per fund: the correlation of each pair of its banks' assets.
with members as (
    select
        members.*,
        asset_correlation
    from {{ ref('int_fund_members') }} as members
    inner join {{ ref('int_funds') }} as funds using (country, fiscal_year, method)
    where {{ in_batch('funds.batch') }}
),

series as (
    select * from {{ own_series('(bank_id, fiscal_year) in (select (members.bank_id, members.fiscal_year) from members)') }}
    semi join members using (bank_id, fiscal_year)
),

asset_returns as (
    select
        country,
        fiscal_year,
        method,
        asset_correlation,
        bank_id,
        day_numbers,
        implied_asset_returns(
            equity, steps, asset_volatility, debt, {{ assumption('horizon') }}, {{ assumption('forbearance') }}
        ) as returns
    from members
    left join series using (bank_id, fiscal_year)
)

select
    country,
    fiscal_year,
    method,
    count(day_numbers) as n_banks_with_quotes,
    asset_correlations(
        list(day_numbers order by bank_id),
        list(returns order by bank_id),
        asset_correlation,
        {{ assumption('min_returns') }}
    ) as correlations
from asset_returns
group by country, fiscal_year, method, asset_correlation
