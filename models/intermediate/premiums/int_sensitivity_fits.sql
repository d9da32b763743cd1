{{ room('premiums') }}

-- One row per priced bank-year, method and point of the sensitivity grid: its fit and premium there.
with grid as (
    select list({ 'horizon': horizon, 'forbearance': forbearance } order by horizon, forbearance) as points
    from {{ ref('stg_sensitivity_grid') }}
),

windows as (
    select * from {{ window_hashes() }}
),

wanted as (
    select
        bank_id,
        fiscal_year,
        window_status,
        hides_volatility and {{ assumption('correct_prices') }} as is_corrected,
        equity_value,
        equity_volatility,
        debt,
        dividends,
        coalesce(n_daily_returns, 0) as n_quotes,
        hash(is_corrected, equity_value, equity_volatility, debt, dividends, window_hash, points) as digest
    from {{ ref('int_bank_years') }}
    left join windows using (bank_id, fiscal_year)
    cross join grid
    where window_status = 'ok'
),

{{ reuse(['bank_id', 'fiscal_year'], batch_by=['bank_id']) }},

series as (
    select
        unbuilt.*,
        points,
        case when is_corrected then corrected_prices(equity, steps) else { 'equity': equity, 'steps': steps } end as quoted
    from {{ own_series('unbuilt') }}
    inner join unbuilt using (bank_id, fiscal_year)
    cross join grid
),

duan_fits as (
    select
        * exclude (quoted),
        duan_grid(quoted.equity, quoted.steps, debt, points) as found
    from series
),

fits as (
    select
        unbuilt.*,
        horizon,
        forbearance,
        'ronn_verma' as method,
        unnest(ronn_verma(equity_value, equity_volatility, debt, horizon, forbearance))
    from unbuilt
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
    digest
from priced
