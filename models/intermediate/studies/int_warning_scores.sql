with priced as (
    select * from {{ ref('int_priced') }}
    -- Book premiums set the population only where there is no market premium at all.
    qualify
        bool_or(method != 'book_merton') over (partition by bank_id, fiscal_year)
        or bool_and(method = 'book_merton') over ()
),

indicators as (
    select * from {{ ref('bank_indicators') }}
    semi join priced using (bank_id, fiscal_year)
),

-- Signed so that a higher score is riskier.
scores as (
    select
        bank_id,
        fiscal_year,
        unnest([method || '_premium', method || '_distance_to_default']) as predictor,
        unnest([premium_bps, -distance_to_default]) as score
    from priced
    union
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
    where score is not null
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
)

select at_risk.*
from at_risk
inner join contests using (lead_years, predictor)
qualify count(*) over (partition by lead_years, bank_id, fiscal_year) = n_predictors
