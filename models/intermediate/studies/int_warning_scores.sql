{{ room('studies') }}

-- One row per lead, predictor and bank-year of the sample that all predictors share.
with priced as (
    select
        bank_id,
        fiscal_year,
        method,
        premium_bps,
        distance_to_default
    from {{ ref('int_priced') }}
    -- Book premiums set the population only where there is no market premium at all.
    where
        (bank_id, fiscal_year) in (
            select (bank_id, fiscal_year) from {{ ref('int_priced') }}
            where method != 'book_merton'
        )
        or (select bool_and(method = 'book_merton') from {{ ref('int_priced') }})
),

indicators as (
    select
        bank_id,
        fiscal_year,
        max(capital_to_assets) as capital_to_assets,
        max(market_cap_to_assets) as market_cap_to_assets,
        max(asset_growth) as asset_growth,
        max(equity_volatility) as equity_volatility
    from {{ ref('bank_indicators') }}
    semi join priced using (bank_id, fiscal_year)
    group by all
),

-- Signed so that a higher score is riskier.
scores as (
    select
        bank_id,
        fiscal_year,
        unnest([method || '_premium', method || '_distance_to_default']) as predictor,
        unnest([premium_bps, -distance_to_default]) as score
    from priced
    union all
    select
        bank_id,
        fiscal_year,
        'loan_book_premium' as predictor,
        annual_premium_bps as score
    from {{ ref('loan_book_premiums') }}
    union all
    select
        bank_id,
        fiscal_year,
        unnest(['capital_to_assets', 'market_cap_to_assets', 'asset_growth', 'equity_volatility']) as predictor,
        unnest([-capital_to_assets, -market_cap_to_assets, asset_growth, equity_volatility]) as score
    from indicators
),

at_risk as (
    select
        scores.*,
        lead_years,
        is_intervened_within
    from scores
    inner join {{ ref('int_outcomes') }} using (bank_id, fiscal_year)
    -- failure_backtest has the three-year test for banks without a market premium.
    where score is not null and (lead_years < 3 or exists (
        select 1 from priced
        where method != 'book_merton'
    ))
),

-- A predictor that most bank-years lack would shrink the common sample, so it sits out.
predictors as (
    select
        lead_years,
        predictor,
        count(*) as n_scores
    from at_risk
    group by lead_years, predictor
    qualify 2 * n_scores >= max(n_scores) over (partition by lead_years)
),

contests as (
    select
        lead_years,
        predictor,
        count(*) over (partition by lead_years) as n_predictors
    from predictors
),

complete as (
    select
        lead_years,
        bank_id,
        fiscal_year
    from at_risk
    inner join contests using (lead_years, predictor)
    group by lead_years, bank_id, fiscal_year, n_predictors
    having count(*) = n_predictors
)

select * from at_risk
semi join contests using (lead_years, predictor)
semi join complete using (lead_years, bank_id, fiscal_year)
