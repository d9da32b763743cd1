{{ room('premiums') }}

with fits as (
    select
        *,
        pow(1 - dividends / asset_value, {{ assumption('horizon') }}) * asset_value / debt as cover,
        asset_volatility * sqrt({{ assumption('horizon') }}) as total_vol,
        {{ log_of('cover') }} / total_vol + total_vol / 2 as h
    from {{ ref('bank_year_premiums') }}
    where status = 'ok'
)

select * from fits
where (
    abs(10000 * (normal_cdf(total_vol - h) - cover * normal_cdf(-h)) - premium_bps) <= 1e-6
    and abs(h - total_vol - distance_to_default) <= 1e-8 * (1 + abs(h)) + 1e-13 / total_vol
    and (method != 'marcus_shaked' or abs((asset_value + guarantee_value) / (debt + equity_value) - 1) <= 1e-8)
) is not true
