{{ config(meta={'batches': 'int_banks'}) }}

-- One row per priced bank-year, method and point of the sensitivity grid: its fit and premium there.
with cases as (
    select
        years.*,
        forbearance,
        horizon
    from {{ ref('int_bank_years') }} as years
    inner join {{ ref('int_banks') }} as banks using (bank_id)
    cross join {{ ref('stg_sensitivity_grid') }}
    where {{ in_batch('banks.batch') }} and window_status = 'ok'
),

fits as (
    select
        cases.*,
        'ronn_verma' as method,
        unnest(ronn_verma(equity_value, equity_volatility, debt, horizon, forbearance))
    from cases
    union all by name
    select
        cases.*,
        'duan' as method,
        unnest(duan(equity, steps, debt, horizon, forbearance))
    from {{ ref('int_year_series') }} as series
    inner join cases using (bank_id, fiscal_year)
    where {{ in_batch('series.batch') }}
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
