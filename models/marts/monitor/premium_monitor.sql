{{ config(meta={'batches': 'int_monitor_windows'}) }}

with windows as (
    select
        readings.*,
        methods.method
    from {{ ref('int_monitor_windows') }} as readings
    cross join (values ('ronn_verma'), ('duan')) as methods (method)
    where {{ in_batch() }}
),

fits as (
    select * from {{ ref('int_monitor_fits') }}
    where {{ in_batch() }}
),

priced as (
    select
        windows.*,
        asset_value,
        asset_volatility,
        asset_volatility_se,
        status as fit_status,
        {{ premium_bps() }} as premium_bps,
        {{ distance_to_default() }} as distance_to_default
    from windows
    left join fits using (bank_id, as_of_date, method)
)

select
    bank_id,
    as_of_date,
    method,
    {{ priced_status() }} as status,
    {{ priced_warnings() }} as warnings,
    country,
    priced.currency,
    valuation_date,
    sheet_date,
    n_returns,
    equity_value,
    debt,
    equity_volatility,
    asset_value,
    asset_volatility,
    asset_volatility_se,
    premium_bps,
    distance_to_default
from priced
inner join {{ ref('int_banks') }} using (bank_id)
order by bank_id, as_of_date, method
