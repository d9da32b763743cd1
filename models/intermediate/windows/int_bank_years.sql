with from_quotes as (
    -- A year whose only quotes fall on closed dates has no window, but still gets a row.
    select
        bank_id,
        fiscal_year,
        true as has_quotes,
        windows.* exclude (bank_id, fiscal_year, valuation_date, n_returns),
        coalesce(valuation_date, last_quote_date) as valuation_date,
        coalesce(n_returns, 0) as n_returns
    from {{ ref('int_observed_years') }}
    left join {{ ref('int_year_windows') }} as windows using (bank_id, fiscal_year)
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
        sheet_date,
        currency,
        if({{ is_recent_sheet() }}, debt, null) as debt,
        book_equity,
        dividends
    from observed
    inner join {{ ref('int_year_sheets') }} using (bank_id, fiscal_year)
)

select
    *,
    if(not is_summary_complete, 'incomplete_summary', {{ window_status() }}) as window_status,
    {{ window_warnings() }} as window_warnings
from with_debt
