{{ room('premiums') }}

-- One row per bank-year with market data: equity, its volatility, debt, and whether they can be priced.
with chosen as (
    select * from {{ ref('int_duan_fits') }}
    where choice = 'none'
),

from_quotes as (
    -- A year whose only quotes fall on closed dates has no window, but still gets a row.
    select
        bank_id,
        fiscal_year,
        true as has_quotes,
        n_closed_day_quotes,
        windows.* exclude (bank_id, fiscal_year, valuation_date, n_returns, n_zero_returns, digest),
        coalesce(valuation_date, last_quote_date) as valuation_date,
        coalesce(windows.n_returns, 0) as n_daily_returns,
        coalesce(chosen.n_returns, 0) as n_returns,
        chosen.n_zero_returns,
        equity_volatility,
        equity_volatility_se,
        variance_ratio,
        variance_ratio_z,
        n_near_largest,
        dominant_day,
        trading_days,
        reported_debt,
        reported_on,
        lowest_debt,
        highest_debt,
        event_days is not null as has_event
    from {{ ref('int_observed_years') }}
    left join {{ ref('int_year_windows') }} as windows using (bank_id, fiscal_year)
    left join {{ ref('int_window_terms') }} using (bank_id, fiscal_year)
    left join chosen using (bank_id, fiscal_year)
    where n_quotes > 0
),

from_summaries as (
    select
        bank_id,
        fiscal_year,
        false as has_quotes,
        summary_date as valuation_date,
        if(summary_equity > 0, summary_equity, null) as equity_value,
        summary_volatility as equity_volatility,
        currency as quote_currency,
        is_summary_complete
    from {{ ref('int_observed_years') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    where n_quotes is null and summary_date is not null
),

observed as (
    select * from from_quotes
    union all by name
    select * from from_summaries
),

with_debt as (
    select
        observed.*,
        sheets.currency,
        {{ assumption('debt_path') == 'reported' }} and reported_debt is not null as follows_debt,
        if(follows_debt, reported_debt, if({{ is_recent_sheet() }}, sheets.debt, null)) as debt,
        if(follows_debt, reported_on, sheets.sheet_date) as sheet_date,
        book_equity,
        dividends,
        lacks_dividends,
        dominant.quote_date as dominant_date
    from observed
    inner join {{ ref('int_year_sheets') }} as sheets using (bank_id, fiscal_year)
    left join {{ ref('int_calendar') }} as dominant
        on sheets.country = dominant.country and dominant_day = dominant.n_open_dates and dominant.is_open
)

select
    *,
    if(not is_summary_complete, 'incomplete_summary', {{ window_status() }}) as window_status,
    concat_ws(',', nullif({{ window_warnings('n_daily_returns') }}, ''), nullif({{ market_warnings() }}, '')) as window_warnings,
    {{ price_warnings() }} is not null as hides_volatility,
    case
        when window_status != 'too_few_returns' then null
        when is_padded then 'not_trading'
        when n_daily_returns >= {{ assumption('min_returns') }} then 'choices'
        when n_returns + n_share_change_returns >= {{ assumption('min_returns') }} then 'share_changes'
        when n_returns + n_excluded_returns >= {{ assumption('min_returns') }} then 'excluded_days'
        when n_closed_day_quotes > greatest(n_returns, 5) then 'closed_dates'
        when is_sparse then 'sparse_quotes'
        else 'short_history'
    end as shortage_cause
from with_debt
