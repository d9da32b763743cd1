{{ room('monitor') }}
{{ config(meta={'batches': 'int_monitor_bounds'}) }}

-- One row per bank and reading date: the sums over its window's returns.
with quotes as not materialized (
    select * from {{ ref('int_returns') }}
    where {{ in_batch() }} and {{ monitor_is_on() }}
),

edges as (
    select distinct
        bank_id,
        unnest([first_quote, last_quote]) as edge
    from {{ ref('int_monitor_bounds') }}
    where {{ in_batch() }}
),

-- Each return is added once, into the stretch that ends at the next edge of any window.
stretches as (
    select
        bank_id,
        edge,
        unnest(range(lag(edge, 1, 0) over (partition by bank_id order by edge) + 1, edge + 1)) as quote_number
    from edges
),

running as materialized (
    select
        quotes.bank_id,
        {% for name, term in window_terms().items() -%}
            sum(sum({{ term }})) over history as {{ name }},
        {% endfor -%}
        sum(sum(hash(quote_date, market_cap, is_kept, trading_step, calendar_step))) over history as hash_total,
        max(if(quote_number = edge, market_cap, null)) as edge_cap,
        edge
    from quotes
    inner join stretches using (bank_id, quote_number)
    group by quotes.bank_id, edge
    window history as (partition by quotes.bank_id order by edge rows unbounded preceding)
),

totals as (
    select
        bounds.*,
        {% for name in window_terms() -%}
            at_last.{{ name }} - at_first.{{ name }} as {{ name }},
        {% endfor -%}
        hash(at_first.edge_cap, at_last.hash_total - at_first.hash_total) as quotes_hash,
        last_quote - first_quote as n_gaps
    from {{ ref('int_monitor_bounds') }} as bounds
    inner join running as at_first on bounds.bank_id = at_first.bank_id and first_quote = at_first.edge
    inner join running as at_last on bounds.bank_id = at_last.bank_id and last_quote = at_last.edge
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
