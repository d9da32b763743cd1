{# The fitted assets and volatility give back the market cap, and for Ronn-Verma its volatility too. #}
{% test reprices_equity(model) %}
with fits as (
    select
        bank_id,
        valuation_date,
        method,
        equity_value,
        equity_volatility,
        asset_value,
        asset_volatility,
        debt * {{ assumption('forbearance') }} as strike,
        asset_volatility * sqrt({{ assumption('horizon') }}) as total_vol
    from {{ tested_model() }}
    where status = 'ok' and method in ('ronn_verma', 'duan')
),

repriced as (
    select
        *,
        asset_value * normal_cdf(ln(asset_value / strike) / total_vol + total_vol / 2) as asset_leg,
        strike * normal_cdf(ln(asset_value / strike) / total_vol - total_vol / 2) as debt_leg
    from fits
)

-- The second term of each tolerance is the rounding of the asset value itself.
select * from repriced
where (
    abs(asset_leg - debt_leg - equity_value) <= 1e-7 * equity_value + 1e-13 * strike
    and (
        method != 'ronn_verma'
        or abs(asset_volatility * asset_leg / (equity_volatility * equity_value) - 1) <= 1e-7 + 1e-13 / total_vol
    )
) is not true
{% endtest %}
