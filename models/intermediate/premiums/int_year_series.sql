{{ room('premiums') }}
{{ config(meta={'batches': 'int_returns'}) }}

-- One row per priceable bank-year with quotes, which it holds as lists.
with quotes as (
    select
        returns.batch,
        bank_id,
        fiscal_year,
        quote_date - date '1970-01-01' as day_number,
        market_cap,
        if(is_kept and quote_number > first_quote, if(is_sparse, calendar_step, trading_step), null) as step
    from {{ ref('int_returns') }} as returns
    inner join {{ ref('int_bank_years') }} using (bank_id, fiscal_year)
    where {{ in_batch('returns.batch') }} and window_status = 'ok' and quote_number between first_quote and last_quote
)

select
    batch,
    bank_id,
    fiscal_year,
    list(day_number order by day_number) as day_numbers,
    list(market_cap order by day_number) as equity,
    list(step order by day_number) as steps
from quotes
group by batch, bank_id, fiscal_year
