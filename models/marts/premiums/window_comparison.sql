{{ room('premiums') }}

-- Oda (1999), figure 6: the Ronn-Verma premium on six months of daily returns and on twelve.
with spans as (
    select
        bank_id,
        fiscal_year,
        unnest([6, 12]) as months,
        unnest(spans) as span
    from {{ ref('int_year_series') }}
),

windows as (
    select
        bank_id,
        fiscal_year,
        months,
        equity_value,
        debt,
        dividends,
        if(span.n_returns >= {{ assumption('min_returns') }}, span.equity_volatility, null) as equity_volatility
    from spans
    inner join {{ ref('int_bank_years') }} using (bank_id, fiscal_year)
    where window_status = 'ok' and span.n_returns > 0
),

fits as (
    select
        *,
        unnest({{ ronn_verma_fit() }})
    from windows
),

priced as materialized (
    select
        *,
        {{ premium_bps() }} as premium_bps
    from fits
)

select
    bank_id,
    fiscal_year,
    country,
    max(equity_volatility) filter (where months = 6) as equity_volatility_6m,
    max(premium_bps) filter (where months = 6) as premium_6m_bps,
    max(equity_volatility) filter (where months = 12) as equity_volatility_12m,
    max(premium_bps) filter (where months = 12) as premium_12m_bps
from priced
inner join {{ ref('int_banks') }} using (bank_id)
group by bank_id, fiscal_year, country
order by bank_id, fiscal_year
