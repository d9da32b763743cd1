{{ config(materialized='batched_table', meta={'batches': 'int_monitor_bounds'}) }}

with quotes as (
    select * from {{ ref('int_returns') }}
    where {{ in_batch() }} and {{ monitor_is_on() }}
),

running as materialized (
    select
        bank_id,
        {% for name, term in window_terms().items() -%}
            sum({{ term }}) over history as {{ name }},
        {% endfor -%}
        quote_number
    from quotes
    window history as (partition by bank_id order by quote_number rows unbounded preceding)
),

totals as (
    select
        bounds.*,
        {% for name in window_terms() -%}
            at_last.{{ name }} - at_first.{{ name }} as {{ name }},
        {% endfor -%}
        last_quote - first_quote as n_gaps
    from {{ ref('int_monitor_bounds') }} as bounds
    inner join running as at_first on bounds.bank_id = at_first.bank_id and first_quote = at_first.quote_number
    inner join running as at_last on bounds.bank_id = at_last.bank_id and last_quote = at_last.quote_number
    where {{ in_batch() }}
),

-- Counting long gaps settles the median, except when exactly half are long.
tied_medians as (
    select
        totals.bank_id,
        as_of_date,
        median(gap_days) > {{ assumption('sparse_gap_days') }} as is_sparse_at_tie
    from totals
    inner join quotes on totals.bank_id = quotes.bank_id and quote_number > first_quote and quote_number <= last_quote
    where n_long_gaps > 0 and 2 * n_long_gaps = n_gaps
    group by all
),

classified as (
    select
        totals.*,
        coalesce(is_sparse_at_tie, 2 * n_long_gaps > n_gaps) as is_sparse
    from totals
    left join tied_medians using (bank_id, as_of_date)
)

select
    * exclude (n_returns, total_return, trading_years, calendar_years, trading_squares, calendar_squares),
    cast(n_returns as bigint) as n_returns,
    {{ equity_volatility() }} as equity_volatility
from classified
