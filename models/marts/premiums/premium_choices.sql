{{ room('premiums') }}

with windows as (
    select
        fits.*,
        equity_value,
        dividends,
        case
            when fits.n_returns < {{ assumption('min_returns') }} then 'too_few_returns'
            when fits.n_zero_returns > {{ assumption('stale_share') }} * fits.n_returns then 'stale_quotes'
            else 'ok'
        end as window_status
    from {{ ref('int_duan_fits') }} as fits
    inner join {{ ref('int_bank_years') }} as years using (bank_id, fiscal_year)
    where choice != 'none' and years.window_status = 'ok' and (choice != 'correct_prices' or hides_volatility)
),

fits as (
    select
        * exclude (asset_value, asset_volatility, status),
        'ronn_verma' as method,
        unnest({{ ronn_verma_fit() }})
    from windows
    union all by name
    select
        *,
        'duan' as method
    from windows
),

priced as (
    select
        * exclude (status),
        status as fit_status,
        if(window_status = 'ok', {{ premium_bps() }}, null) as premium_bps
    from fits
),

bases as (
    select
        bank_id,
        fiscal_year,
        method,
        country,
        premium_bps as base_premium_bps
    from {{ ref('bank_year_premiums') }}
)

select
    bank_id,
    fiscal_year,
    method,
    choice,
    case choice
        {% for name, choice in window_choices().items() if name != 'none' -%}
            when '{{ name }}' then '{{ choice[name] | lower }}'
        {% endfor -%}
    end as set_to,
    country,
    {{ priced_status() }} as status,
    n_returns,
    debt,
    if(premium_bps is null, null, asset_volatility) as asset_volatility,
    premium_bps,
    base_premium_bps
from priced
inner join bases using (bank_id, fiscal_year, method)
order by bank_id, fiscal_year, method, choice
