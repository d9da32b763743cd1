{# A fall in market cap over debt never lowers the leverage part, and without dividends the parts add up to the change. #}
{% test leverage_explains(model, period) %}
    with priced as (
        select
            bank_id,
            {{ period }},
            method,
            change_bps,
            from_leverage_bps,
            from_asset_volatility_bps,
            equity_value / debt - lag(equity_value / debt) over history as capital_change,
            dividends = 0 and lag(dividends) over history = 0 as pays_nothing
        from {{ model }}
        where status = 'ok'
        window history as (partition by bank_id, method order by {{ period }})
    )

    select * from priced
    where
        change_bps is not null and (
            sign(capital_change) * from_leverage_bps <= 1e-6
            and (not pays_nothing or abs(from_leverage_bps + from_asset_volatility_bps - change_bps) < 1e-4)
        ) is not true
{% endtest %}
