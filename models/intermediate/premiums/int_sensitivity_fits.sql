{{ room('premiums') }}
{{ config(meta={'batches': 'int_banks'}) }}

-- One row per priced bank-year, method and point of the sensitivity grid: its fit and premium there.
with years as (
    select
        bank_id,
        fiscal_year,
        window_status,
        equity_value,
        equity_volatility,
        debt,
        dividends
    from {{ ref('int_bank_years') }}
    inner join {{ ref('int_banks') }} as banks using (bank_id)
    where {{ in_batch('banks.batch') }} and window_status = 'ok'
),

grid as (
    select list({ 'horizon': horizon, 'forbearance': forbearance }) as points
    from {{ ref('stg_sensitivity_grid') }}
),

duan_fits as (
    select
        years.*,
        points,
        duan_grid(equity, steps, debt, points) as found
    from {{ own_series(in_batch('daily.batch')) }} as series
    inner join years using (bank_id, fiscal_year)
    cross join grid
    where {{ in_batch('series.batch') }}
),

fits as (
    select
        years.*,
        horizon,
        forbearance,
        'ronn_verma' as method,
        unnest(ronn_verma(equity_value, equity_volatility, debt, horizon, forbearance))
    from years
    cross join {{ ref('stg_sensitivity_grid') }}
    union all by name
    select
        * exclude (points, found),
        unnest(points, recursive := true),
        'duan' as method,
        unnest(found, recursive := true)
    from duan_fits
),

priced as (
    select
        * exclude (status),
        status as fit_status,
        {{ premium_bps(horizon='horizon') }} as premium_bps
    from fits
)

select
    bank_id,
    fiscal_year,
    method,
    forbearance,
    horizon,
    {{ priced_status() }} as status,
    asset_volatility,
    premium_bps
from priced
