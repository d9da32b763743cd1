{{ room('monitor') }}
{{ config(meta={'batches': 'int_monitor_windows'}) }}

-- One row per reading that can be priced, and method: its fit.
with windows as (
    select * from {{ ref('int_monitor_windows') }}
    where {{ in_batch() }} and window_status = 'ok'
),

series as (
    select
        bank_id,
        list(market_cap order by quote_number) as equity,
        list(if(is_kept, trading_step, null) order by quote_number) as steps,
        list(if(is_kept, calendar_step, null) order by quote_number) as sparse_steps
    from {{ ref('int_returns') }}
    where {{ in_batch() }} and {{ monitor_is_on() }}
    group by bank_id
),

requests as (
    select
        batch,
        bank_id,
        list(as_of_date order by as_of_date) as as_of_dates,
        list((first_quote, last_quote, debt, is_sparse) order by as_of_date) as slices
    from windows
    group by batch, bank_id
),

rolled as (
    select
        batch,
        bank_id,
        as_of_dates,
        duan_rolling{{ '_robust' if is_robust() }}(
            equity, steps, sparse_steps, slices, {{ assumption('horizon') }}, {{ assumption('forbearance') }}
        ) as fits
    from series
    inner join requests using (bank_id)
)

select
    batch,
    bank_id,
    unnest(as_of_dates) as as_of_date,
    'duan' as method,
    unnest(fits, recursive := true)
from rolled
union all by name
select
    batch,
    bank_id,
    as_of_date,
    'ronn_verma' as method,
    unnest({{ ronn_verma_fit() }})
from windows
