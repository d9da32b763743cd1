{{ room('monitor') }}
{{ config(meta={'batches': 'int_monitor_windows'}) }}

-- One row per reading that can be priced, and method: its fit.
with wanted as materialized (
    select
        *,
        hash(bank_id, as_of_date, quotes_hash, is_sparse, equity_value, equity_volatility, debt) as fingerprint
    from {{ ref('int_monitor_windows') }}
    where {{ in_batch() }} and window_status = 'ok'
),

windows as (
    select
        *,
        min(first_quote) over (partition by bank_id) - 1 as n_skipped
    from wanted
    where {{ is_unfitted() }}
),

requests as (
    select
        bank_id,
        list(as_of_date order by as_of_date) as readings,
        list((first_quote - n_skipped, last_quote - n_skipped, debt, is_sparse) order by as_of_date) as slices
    from windows
    group by bank_id
),

spans as (
    select
        bank_id,
        n_skipped,
        max(last_quote) as last_read
    from windows
    group by bank_id, n_skipped
),

series as (
    select
        returns.bank_id,
        list(market_cap order by quote_number) as equity,
        list(if(is_kept, trading_step, null) order by quote_number) as steps,
        list(if(is_kept, calendar_step, null) order by quote_number) as sparse_steps
    from {{ ref('int_returns') }} as returns
    semi join spans on returns.bank_id = spans.bank_id and quote_number > n_skipped and quote_number <= last_read
    where {{ in_batch() }} and {{ monitor_is_on() }}
    group by returns.bank_id
),

rolled as (
    select
        bank_id,
        readings,
        fit_readings(
            equity, steps, sparse_steps, slices, {{ assumption('horizon') }}, {{ assumption('forbearance') }},
            {{ is_robust() }}, {{ assumption('correct_prices') }}
        ) as fits
    from series
    inner join requests using (bank_id)
),

unrolled as (
    select
        bank_id,
        unnest(readings) as as_of_date,
        unnest(fits, recursive := true)
    from rolled
),

measured as materialized (
    select
        batch,
        bank_id,
        as_of_date,
        windows.fingerprint,
        equity_value,
        debt,
        {{ price_warnings() }} as price_warnings,
        if(price_warnings is null, windows.equity_volatility, unrolled.equity_volatility) as fitted_volatility,
        if({{ is_robust() }}, equity_volatility_se, null) as fitted_volatility_se,
        asset_value,
        asset_volatility,
        asset_volatility_se,
        status
    from windows
    inner join unrolled using (bank_id, as_of_date)
),

-- Ronn-Verma's error is that of the equity volatility, carried through the slope of the solution.
two_equations as materialized (
    select
        * exclude (asset_value, asset_volatility, asset_volatility_se, status),
        unnest({{ ronn_verma_fit(volatility='fitted_volatility') }}),
        ({{ ronn_verma_fit(volatility='fitted_volatility * 1.0001') }}).asset_volatility as nudged_volatility
    from measured
)

select
    * exclude (equity_value, debt, fitted_volatility_se),
    'duan' as method
from measured
union all by name
select
    * exclude (equity_value, debt, fitted_volatility_se, nudged_volatility),
    'ronn_verma' as method,
    abs(nudged_volatility - asset_volatility) / 0.0001 * fitted_volatility_se / fitted_volatility as asset_volatility_se
from two_equations
{{ and_kept_fits('wanted', 'bank_id', has_batch=true) }}
