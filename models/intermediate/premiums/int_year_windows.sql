{{ room('premiums') }}

-- One row per bank-year with open quotes: the places of its first and last quote, and the counts of its daily returns.
-- A window ends at its last real quote. One that is all padding keeps its end, and is found to be stale.
with wanted as (
    select
        bank_id,
        fiscal_year,
        n_quotes,
        n_padding is not null as is_padded,
        if(n_quotes - n_padding > 1, traded_on, final_date) as valuation_date,
        if(n_quotes - n_padding > 1, n_quotes - n_padding, n_quotes) as last_quote,
        hash(returns_digest, n_padding, traded_on) as digest
    from {{ ref('int_returns') }}
    left join {{ ref('int_padding') }} using (bank_id, final_date)
),

{{ reuse(['bank_id', 'fiscal_year'], batch_by=['bank_id']) }},

totalled as (
    select
        unbuilt.* exclude (last_quote),
        market_caps[-1] as equity_value,
        coalesce(currencies[-1], currency) as quote_currency,
        {{ window_totals('[' ~ last_months(assumption('volatility_window_months')) ~ ']') }}[1] as totals
    from {{ ref('int_returns') }}
    inner join unbuilt using (bank_id, fiscal_year)
)

select
    * exclude (totals, n_quotes),
    totals.first_date,
    totals.first_quote,
    totals.last_quote,
    {% for name in [
        'n_zero_returns', 'n_unexplained_rises', 'n_currency_changes', 'n_excluded_returns', 'n_share_change_returns',
        'n_long_gaps', 'longest_gap_days', 'is_sparse',
    ] -%}
        if(totals.last_quote > totals.first_quote, totals.{{ name }}, null) as {{ name }},
    {% endfor -%}
    totals.n_returns
from totalled
