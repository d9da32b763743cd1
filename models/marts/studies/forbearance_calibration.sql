{{ room('studies') }}

with bounds as (
    select
        min(forbearance) as lowest,
        max(forbearance) as highest
    from {{ ref('forbearance_grid') }}
),

fits as (
    select
        country,
        fiscal_year,
        lowest,
        highest,
        count(*) as n_banks,
        calibrate_forbearance(
            list(
                [equity_value, equity_volatility, debt, dividends, spread_bps / 10000 / ({{ per_year(1) }})] order by bank_id
            ),
            {{ assumption('horizon') }},
            lowest,
            highest
        ) as fit
    from {{ ref('int_rated_banks') }}
    cross join bounds
    group by country, fiscal_year, lowest, highest
)

select
    country,
    fiscal_year,
    fit.status,
    n_banks,
    fit.forbearance,
    least(fit.forbearance - lowest, highest - fit.forbearance) < 1e-6 as is_on_bound,
    10000 * fit.squared_error * pow({{ per_year(1) }}, 2) as sum_of_squares,
    grid_forbearance,
    parabola_forbearance
from fits
left join {{ ref('int_forbearance_parabolas') }} using (country, fiscal_year)
