{{ room('premiums') }}
{{ config(meta={'batches': 'int_returns'}) }}

-- One row per window: its daily quotes as lists.
with quotes as (
    select
        returns.batch,
        bank_id,
        fiscal_year,
        cast(n_open_dates as integer) as day_number,
        market_cap,
        if(is_kept and quote_number > first_quote, {{ window_step() }}, null) as step
    from {{ ref('int_returns') }} as returns
    inner join {{ ref('int_year_windows') }} using (bank_id, fiscal_year)
    inner join {{ ref('int_window_terms') }} using (bank_id, fiscal_year)
    where {{ in_batch('returns.batch') }} and quote_number between first_quote and last_quote
)

select
    batch,
    bank_id,
    fiscal_year,
    list(day_number order by day_number) as day_numbers,
    list(market_cap order by day_number) as equity,
    list(step order by day_number) as steps,
    hash(day_numbers, equity, steps) as quotes_hash
from quotes
group by batch, bank_id, fiscal_year
