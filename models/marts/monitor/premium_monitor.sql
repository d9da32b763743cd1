{{ room('monitor') }}
{{ config(meta={'batches': 'int_monitor_windows'}) }}

with fits as (
    select * from {{ ref('int_monitor_fits') }}
    where {{ in_batch() }}
),

corrections as (
    select
        bank_id,
        as_of_date,
        price_warnings,
        fitted_volatility
    from fits
    where method = 'duan' and price_warnings is not null
),

readings as materialized (
    select
        given.* replace (
            coalesce(fitted_volatility, equity_volatility) as equity_volatility,
            concat_ws(',', nullif(window_warnings, ''), price_warnings) as window_warnings
        )
    from {{ ref('int_monitor_windows') }} as given
    left join corrections using (bank_id, as_of_date)
    where {{ in_batch() }}
),

windows as (
    select
        readings.*,
        methods.method
    from readings
    cross join (values ('ronn_verma'), ('duan')) as methods (method)
),

loan_books as materialized (
    select
        bank_id,
        as_of_date,
        ({{ loan_book_fit() }}).annual_premium_bps as loan_book_premium_bps
    from readings
    where window_status = 'ok'
),

priced as (
    select
        windows.*,
        loan_book_premium_bps,
        asset_value,
        asset_volatility,
        asset_volatility_se,
        status as fit_status,
        {{ premium_bps() }} as premium_bps,
        {{ distance_to_default() }} as distance_to_default
    from windows
    left join fits using (bank_id, as_of_date, method)
    left join loan_books using (bank_id, as_of_date)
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
    distance_to_default,
    {{ per_year() }} as annual_premium_bps,
    loan_book_premium_bps,
    {{ standing_on('as_of_date') }} = 'closed' as is_closed
from priced
inner join {{ ref('int_banks') }} using (bank_id)
inner join {{ ref('int_fates') }} using (bank_id)
order by bank_id, as_of_date, method
