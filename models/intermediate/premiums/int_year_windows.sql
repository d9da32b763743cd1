{{ room('premiums') }}
{{ config(meta={'batches': 'int_returns'}) }}

-- One row per bank-year with open quotes: its first and last quote, and the counts of its daily returns.
with quotes as (
    select * from {{ ref('int_returns') }}
    where {{ in_batch() }}
),

last_quotes as (
    select
        batch,
        bank_id,
        fiscal_year,
        min(quote_number) as opening_quote,
        {{ last_quote() }}
    from quotes
    group by all
),

ends as (
    select
        batch,
        bank_id,
        fiscal_year,
        opening_quote,
        equity_value,
        quote_currency,
        {{ window_end('opening_quote') }}
    from last_quotes
),

bounds as (
    select
        ends.*,
        min(quote_date) as first_date,
        min(quote_number) as first_quote
    from ends
    inner join quotes using (bank_id, fiscal_year)
    where quote_date > valuation_date - to_months({{ assumption('volatility_window_months') }})
    group by all
),

totals as (
    select
        bank_id,
        fiscal_year,
        {{ window_counts() }},
        count(*) filter (where is_excluded) as n_excluded_returns,
        max(gap_days) as longest_gap_days,
        median(gap_days) > {{ assumption('sparse_gap_days') }} as is_sparse
    from quotes
    inner join bounds using (bank_id, fiscal_year)
    where quote_number > first_quote and quote_number <= last_quote
    group by bank_id, fiscal_year
)

select
    bounds.*,
    cast(coalesce(n_returns, 0) as bigint) as n_returns,
    cast(n_zero_returns as bigint) as n_zero_returns,
    cast(n_long_gaps as bigint) as n_long_gaps,
    n_unexplained_rises,
    n_currency_changes,
    n_excluded_returns,
    cast(n_share_change_returns as bigint) as n_share_change_returns,
    longest_gap_days,
    is_sparse
from bounds
left join totals using (bank_id, fiscal_year)
