{{ room('studies') }}

-- Kaplan-Appio's table 2, and the last two columns of her table 1. Her figures are those of a country's banks together.
with sheets as (
    select
        bank_id,
        fiscal_year,
        country,
        local_per_unit,
        total_assets * local_per_unit as assets,
        debt * local_per_unit as debt,
        if(net_loans > 0, nonperforming_loans * local_per_unit, null) as bad_loans,
        if(bad_loans is null, null, net_loans * local_per_unit) as loans
    from {{ ref('int_year_sheets') }}
),

indicators as (
    select
        indicators.*,
        assets,
        debt,
        assets / (1 + asset_growth) as opening_assets,
        max(fiscal_year) over (partition by indicators.country, method) as last_year
    from {{ ref('bank_indicators') }} as indicators
    left join sheets using (bank_id, fiscal_year)
),

means as (
    select
        country,
        method,
        count(*) as n_bank_years,
        avg(premium_bps) as mean_premium_bps,
        avg(guarantee_to_deposits_bps) as guarantee_to_deposits_bps,
        avg(capital_to_assets) as capital_to_assets,
        avg(asset_growth) as asset_growth,
        avg(market_cap_to_assets) as market_cap_to_assets,
        avg(adjusted_market_cap_to_assets) as adjusted_market_cap_to_assets,
        weighted_avg(premium_bps, debt) as weighted_premium_bps,
        weighted_avg(indicators.capital_to_assets, assets) as weighted_capital_to_assets,
        weighted_avg(indicators.asset_growth, opening_assets) as weighted_asset_growth,
        weighted_avg(indicators.market_cap_to_assets, assets) as weighted_market_cap_to_assets,
        weighted_avg(if(fiscal_year = last_year, indicators.adjusted_market_cap_to_assets, null), assets)
            as last_adjusted_market_cap_to_assets,
        any_value(last_year) as last_fiscal_year
    from indicators
    group by country, method
),

bad_shares as (
    select
        country,
        sum(bad_loans) / sum(loans) as bad_share
    from sheets
    group by country, fiscal_year
),

peaks as (
    select
        country,
        max(bad_share) as peak_nonperforming_share
    from bad_shares
    group by country
),

rates as (
    select
        bank_id,
        country,
        arg_max(local_per_unit, fiscal_year) as local_per_unit
    from sheets
    group by bank_id, country
),

economies as (
    select * from {{ ref('int_country_years') }}
    where gdp > 0
),

costs as (
    select
        rates.country,
        {{ complete_sum('cost * local_per_unit / gdp') }} as intervention_cost_to_gdp
    from {{ ref('int_events') }}
    inner join rates using (bank_id)
    asof left join economies on rates.country = economies.country and year(intervention_date) >= economies.fiscal_year
    where cost is not null
    group by rates.country
)

select *
from means
left join peaks using (country)
left join costs using (country)
