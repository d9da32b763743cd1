{{ room('monitor') }}

-- One row per bank that was listed within its country's last two years of market data: its best recent premium,
-- if it has one, and whether the market still prices it.
with years as (
    select
        bank_id,
        fiscal_year,
        country,
        method,
        status,
        warnings,
        valuation_date,
        premium_bps,
        annual_premium_bps,
        premium_low_bps,
        premium_high_bps,
        distance_to_default,
        first(premium_bps) over (
            partition by bank_id, method order by fiscal_year range between 1 preceding and 1 preceding
        ) as previous_premium_bps,
        max(valuation_date) over (partition by country) as market_date
    from {{ ref('bank_year_premiums') }}
    where method in ('duan', 'ronn_verma')
),

-- By date, because one bank's fiscal year can end nine months before its neighbour's.
best as (
    select
        *,
        valuation_date > max(valuation_date) over (partition by country) - to_months(11) as is_recent
    from years
    where status = 'ok' and valuation_date > market_date - to_months(24)
    qualify row_number() over (partition by bank_id order by fiscal_year desc, method = 'duan' desc) = 1
),

latest_readings as (
    select
        bank_id,
        method,
        max(as_of_date) as reading_date,
        arg_max(premium_bps, as_of_date) as reading_bps,
        arg_max_null(previous_reading_date, as_of_date) as previous_reading_date,
        arg_max_null(abs(premium_bps - change_bps), as_of_date) as previous_reading_bps
    from {{ ref('premium_monitor') }}
    where status = 'ok'
    group by bank_id, method
),

last_years as (
    select
        bank_id,
        window_status as last_status,
        -- A year that has only begun is no cause for alarm.
        window_status != 'ok' and coalesce(shortage_cause != 'short_history', true) as is_unpriceable,
        is_padded or (
            has_quotes and last_trade_date < quotes_until - {{ assumption('long_gap_days') }} - if(is_sparse, 31, 0)
        ) as is_silent
    from {{ ref('int_bank_years') }}
    inner join {{ ref('int_reporting') }} using (bank_id)
    inner join {{ ref('int_country_dates') }} using (country)
    qualify fiscal_year = max(fiscal_year) over (partition by bank_id)
)

select
    best.* exclude (country, status, market_date, valuation_date),
    latest_readings.* exclude (bank_id, method),
    books.annual_premium_bps as loan_book_premium_bps,
    case when is_silent then 'not_trading' when is_unpriceable then 'no_longer_priced' end as lapse,
    if(is_unpriceable, last_status, null) as lapse_status
from best
inner join last_years using (bank_id)
left join latest_readings using (bank_id, method)
left join {{ ref('loan_book_premiums') }} as books using (bank_id, fiscal_year)
