{{ room('market_fund') }}
{{ config(meta={'batches': 'int_funds'}) }}

-- One row per fund: the correlation of each pair of its banks' assets.
with windows as (
    select * from {{ window_hashes() }}
),

wanted as materialized (
    select
        members.*,
        asset_correlation,
        hash(
            country, fiscal_year, method, asset_correlation,
            sum(hash(bank_id, asset_volatility, debt, window_hash)) over (partition by country, fiscal_year, method)
        ) as fingerprint
    from {{ ref('int_fund_members') }} as members
    inner join {{ ref('int_funds') }} as funds using (country, fiscal_year, method)
    left join windows using (bank_id, fiscal_year)
    where {{ in_batch('funds.batch') }}
),

members as (
    select * from wanted
    where {{ is_unfitted() }}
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
        fingerprint,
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
    fingerprint,
    count(day_numbers) as n_banks_with_quotes,
    asset_correlations(
        list(day_numbers order by bank_id),
        list(returns order by bank_id),
        asset_correlation,
        {{ assumption('min_returns') }}
    ) as correlations
from asset_returns
group by country, fiscal_year, method, asset_correlation, fingerprint
{{ and_kept_fits('wanted', 'fiscal_year') }}
