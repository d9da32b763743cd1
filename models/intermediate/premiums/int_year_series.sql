{{ room('premiums') }}

-- One row per window: its daily quotes as lists, with steps in the trading year of the window itself.
-- The volatilities of the last six and twelve months are for `window_comparison`.
with wanted as (
    select
        bank_id,
        fiscal_year,
        valuation_date,
        first_quote,
        last_quote,
        is_sparse,
        trading_days,
        last_quote as n_quotes,
        hash(digest, trading_days) as digest
    from {{ ref('int_year_windows') }}
    inner join {{ ref('int_window_terms') }} using (bank_id, fiscal_year)
),

{{ reuse(['bank_id', 'fiscal_year'], batch_by=['bank_id']) }},

stepped as (
    select
        unbuilt.*,
        returns.* exclude (bank_id, fiscal_year, n_quotes, steps),
        window_steps(dates, day_numbers, steps, trading_days, if(is_sparse, 0, {{ assumption('long_gap_days') }})) as steps
    from {{ ref('int_returns') }} as returns
    inner join unbuilt using (bank_id, fiscal_year)
),

sliced as (
    select
        bank_id,
        fiscal_year,
        n_quotes,
        day_numbers[first_quote:last_quote] as window_days,
        market_caps[first_quote:last_quote] as equity,
        list_prepend(null, steps[first_quote + 1:last_quote]) as window_steps,
        {{ window_totals('[' ~ last_months(6) ~ ', ' ~ last_months(12) ~ ']') }} as totals
    from stepped
)

select
    bank_id,
    fiscal_year,
    n_quotes,
    window_days as day_numbers,
    equity,
    window_steps as steps,
    hash(window_days, equity, window_steps) as quotes_digest,
    list_transform(totals, lambda span: { 'n_returns': span.n_returns, 'equity_volatility': span.trading_volatility }) as spans
from sliced
