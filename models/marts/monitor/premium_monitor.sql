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

schemes as (
    select
        country,
        fiscal_year as scheme_year,
        official_premium_bps
    from {{ ref('int_country_years') }}
),

readings as materialized (
    select
        given.* replace (
            coalesce(fitted_volatility, equity_volatility) as equity_volatility,
            concat_ws(',', nullif(window_warnings, ''), price_warnings) as window_warnings
        ),
        banks.country,
        resumed_on as quotes_resumed_on,
        {{ target_premium() }} as target_premium_bps,
        {{ standing_on('as_of_date') }} = 'closed' as is_closed
    from {{ ref('int_monitor_windows') }} as given
    inner join {{ ref('int_banks') }} as banks using (bank_id)
    inner join {{ ref('int_fates') }} using (bank_id)
    left join corrections using (bank_id, as_of_date)
    asof left join schemes on banks.country = schemes.country and {{ fiscal_year_of('as_of_date') }} >= scheme_year
    asof left join {{ ref('int_quote_gaps') }} as gaps on banks.country = gaps.country and valuation_date >= resumed_on
    where {{ in_batch('given.batch') }}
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

priced as materialized (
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
),

-- No reading is compared with one from before a gap in its market's quotes, or with one that could not be priced.
compared as (
    select
        *,
        lag(premium_bps) over history as previous_premium_bps,
        if(previous_premium_bps is null, null, lag(as_of_date) over history) as previous_reading_date,
        if(previous_premium_bps is null, null, lag(equity_value / debt) over history) as previous_capital,
        lag(asset_volatility) over history as previous_volatility
    from priced
    window history as (partition by bank_id, method, quotes_resumed_on order by as_of_date)
)

select
    bank_id,
    as_of_date,
    method,
    {{ priced_status() }} as status,
    {{ priced_warnings() }} as warnings,
    country,
    currency,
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
    is_closed,
    premium_bps - previous_premium_bps as change_bps,
    unnest({{ premium_split() }}),
    target_premium_bps,
    {{ capital_columns() }},
    previous_reading_date,
    quotes_resumed_on,
    risk_rank,
    n_ranked,
    premium_bps / 10000 * debt as guarantee_value,
    dividends
from compared
left join {{ ref('int_monitor_ranks') }} using (bank_id, as_of_date, method)
order by bank_id, as_of_date, method
