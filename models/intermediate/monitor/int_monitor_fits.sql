{{ room('monitor') }}

-- One row per reading that can be priced, and method: its fit and its premium.
with wanted as (
    select
        bank_id,
        as_of_date,
        fiscal_year,
        first_quote,
        last_quote,
        is_sparse,
        equity_value,
        equity_volatility,
        debt,
        dividends,
        -- Readings share their quotes, so each adds about a month's to those of this year and the last.
        40 as n_quotes,
        hash(fiscal_year, quotes_digest, is_sparse, equity_value, equity_volatility, debt, dividends) as digest
    from {{ ref('int_monitor_windows') }}
    where window_status = 'ok'
),

{{ reuse(['bank_id', 'as_of_date'], batch_by=['bank_id']) }},

requests as (
    select
        bank_id,
        fiscal_year,
        list(as_of_date) as readings,
        list((first_quote, last_quote, debt, is_sparse)) as slices
    from unbuilt
    group by bank_id, fiscal_year
),

series as (
    select
        requests.*,
        {{ with_year_before(['dates', 'market_caps', 'steps']) }}
    from requests
    {{ join_own_and_earlier('requests') }}
),

rolled as (
    select
        bank_id,
        readings,
        fit_readings(
            market_caps, steps, window_steps(dates, null, steps, null, 0), slices,
            {{ assumption('horizon') }}, {{ assumption('forbearance') }}, {{ is_robust() }}, {{ assumption('correct_prices') }}
        ) as fits
    from series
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
        bank_id,
        as_of_date,
        digest,
        equity_value,
        debt,
        dividends,
        {{ price_warnings() }} as price_warnings,
        if(price_warnings is null, unbuilt.equity_volatility, unrolled.equity_volatility) as fitted_volatility,
        if({{ is_robust() }}, equity_volatility_se, null) as fitted_volatility_se,
        asset_value,
        asset_volatility,
        asset_volatility_se,
        status
    from unbuilt
    inner join unrolled using (bank_id, as_of_date)
),

-- Ronn-Verma's error is that of the equity volatility, carried through the slope of the solution.
two_equations as materialized (
    select
        * exclude (asset_value, asset_volatility, asset_volatility_se, status),
        unnest({{ ronn_verma_fit(volatility='fitted_volatility') }}),
        ({{ ronn_verma_fit(volatility='fitted_volatility * 1.0001') }}).asset_volatility as nudged_volatility
    from measured
),

fits as (
    select
        * exclude (fitted_volatility_se),
        'duan' as method
    from measured
    union all by name
    select
        * exclude (fitted_volatility_se, nudged_volatility),
        'ronn_verma' as method,
        abs(nudged_volatility - asset_volatility) / 0.0001 * fitted_volatility_se / fitted_volatility as asset_volatility_se
    from two_equations
)

select
    * exclude (equity_value, debt, dividends),
    {{ premium_bps() }} as premium_bps,
    {{ distance_to_default() }} as distance_to_default
from fits
