{{ room('market_fund') }}

-- One row per fund: the correlation of each pair of its banks' assets.
with windows as (
    select * from {{ window_hashes() }}
),

wanted as (
    select
        country,
        fiscal_year,
        method,
        asset_correlation,
        n_quotes,
        hash(asset_correlation, {{ rows_digest('bank_id, asset_volatility, debt, window_hash') }}) as digest
    from {{ ref('int_fund_members') }}
    inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
    left join windows using (bank_id, fiscal_year)
    group by country, fiscal_year, method, asset_correlation, n_quotes
),

{{ reuse(['fiscal_year', 'country', 'method'], batch_by=['fiscal_year', 'country']) }},

members as (
    select * from {{ ref('int_fund_members') }}
    inner join unbuilt using (country, fiscal_year, method)
),

series as (
    select * from {{ own_series('members') }}
    semi join members using (bank_id, fiscal_year)
),

asset_returns as (
    select
        country,
        fiscal_year,
        method,
        asset_correlation,
        digest,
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
    digest,
    count(day_numbers) as n_banks_with_quotes,
    asset_correlations(
        list(day_numbers order by bank_id),
        list(returns order by bank_id),
        asset_correlation,
        {{ assumption('min_returns') }}
    ) as correlations
from asset_returns
group by country, fiscal_year, method, asset_correlation, digest
