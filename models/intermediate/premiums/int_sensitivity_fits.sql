{{ room('premiums') }}
{{ config(meta={'batches': 'int_banks'}) }}

-- One row per priced bank-year, method and point of the sensitivity grid: its fit and premium there.
with grid as (
    select list({ 'horizon': horizon, 'forbearance': forbearance } order by horizon, forbearance) as points
    from {{ ref('stg_sensitivity_grid') }}
),

windows as (
    select * from {{ window_hashes() }}
),

wanted as materialized (
    select
        bank_id,
        fiscal_year,
        window_status,
        hides_volatility and {{ assumption('correct_prices') }} as is_corrected,
        equity_value,
        equity_volatility,
        debt,
        dividends,
        hash(bank_id, fiscal_year, equity_value, equity_volatility, debt, dividends, window_hash, points) as fingerprint
    from {{ ref('int_bank_years') }}
    inner join {{ ref('int_banks') }} as banks using (bank_id)
    left join windows using (bank_id, fiscal_year)
    cross join grid
    where {{ in_batch('banks.batch') }} and window_status = 'ok'
),

years as (
    select * from wanted
    where {{ is_unfitted() }}
),

series as (
    select
        years.*,
        points,
        case when is_corrected then corrected_prices(equity, steps) else { 'equity': equity, 'steps': steps } end as quoted
    from {{ own_series(in_batch('daily.batch')) }} as own
    inner join years using (bank_id, fiscal_year)
    cross join grid
    where {{ in_batch('own.batch') }}
),

duan_fits as (
    select
        * exclude (quoted),
        duan_grid(quoted.equity, quoted.steps, debt, points) as found
    from series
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
    premium_bps,
    fingerprint
from priced
{{ and_kept_fits('wanted', 'bank_id') }}
