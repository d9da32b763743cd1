{{ room('monitor') }}

with schemes as (
    select
        country,
        fiscal_year as scheme_year,
        official_premium_bps
    from {{ ref('int_country_years') }}
),

corrections as not materialized (
    select
        bank_id,
        as_of_date,
        price_warnings,
        fitted_volatility,
        digest as fit_digest
    from {{ ref('int_monitor_fits') }}
    where method = 'duan'
),

-- What many readings share is worked out once.
known as (
    select distinct
        country,
        fiscal_year_end_month,
        as_of_date,
        valuation_date
    from {{ ref('int_monitor_windows') }}
    inner join {{ ref('int_banks') }} using (bank_id)
),

dates as (
    select
        known.*,
        resumed_on as quotes_resumed_on,
        {{ target_premium() }} as target_premium_bps
    from known
    asof left join schemes on known.country = schemes.country and {{ fiscal_year_of('as_of_date') }} >= scheme_year
    asof left join {{ ref('int_quote_gaps') }} as gaps on known.country = gaps.country and valuation_date >= resumed_on
),

-- No reading is compared with one from before a gap in its market's quotes.
sequence as (
    select
        bank_id,
        as_of_date,
        country,
        quotes_resumed_on,
        target_premium_bps,
        {{ standing_on('as_of_date') }} = 'closed' as is_closed,
        lag(as_of_date) over history as earlier_date,
        hash(given, fit_digest, quotes_resumed_on, target_premium_bps, is_closed, lag(fit_digest) over history) as own_digest
    from {{ ref('int_monitor_windows') }} as given -- noqa: AL05
    inner join {{ ref('int_banks') }} using (bank_id)
    inner join {{ ref('int_fates') }} using (bank_id)
    inner join dates using (country, fiscal_year_end_month, as_of_date, valuation_date)
    left join corrections using (bank_id, as_of_date)
    window history as (partition by bank_no, quotes_resumed_on order by as_of_date)
),

-- A bank's rank reads all its country's banks on that date.
date_digests as (
    select
        country,
        as_of_date,
        sum(hash(own_digest)) as digest
    from sequence
    group by country, as_of_date
),

wanted as (
    select
        * exclude (own_digest),
        40 as n_quotes
    from sequence
    inner join date_digests using (country, as_of_date)
),

{{ reuse(['country', 'as_of_date'], batch_by=['as_of_date']) }},

readings as materialized (
    select
        unbuilt.*,
        given.* exclude (bank_id, as_of_date) replace (
            coalesce(fitted_volatility, equity_volatility) as equity_volatility,
            concat_ws(',', nullif(window_warnings, ''), price_warnings) as window_warnings
        )
    from unbuilt
    inner join {{ ref('int_monitor_windows') }} as given using (bank_id, as_of_date)
    left join corrections using (bank_id, as_of_date)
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

previous as (
    select
        bank_id,
        method,
        as_of_date as earlier_date,
        as_of_date as previous_reading_date,
        premium_bps as previous_premium_bps,
        equity_value / debt as previous_capital,
        asset_volatility as previous_volatility
    from {{ ref('int_monitor_fits') }}
    inner join {{ ref('int_monitor_windows') }} using (bank_id, as_of_date)
    where premium_bps is not null and as_of_date between (select min(earlier_date) from unbuilt) and (
        select max(earlier_date) from unbuilt
    )
),

compared as materialized (
    select
        windows.*,
        previous.* exclude (bank_id, method, earlier_date),
        loan_book_premium_bps,
        asset_value,
        asset_volatility,
        asset_volatility_se,
        status as fit_status,
        premium_bps,
        distance_to_default
    from windows
    left join {{ ref('int_monitor_fits') }} using (bank_id, as_of_date, method)
    left join loan_books using (bank_id, as_of_date)
    left join previous using (bank_id, method, earlier_date)
),

ranks as (
    select
        bank_id,
        as_of_date,
        method,
        rank() over (partition by country, as_of_date, method order by premium_bps desc, distance_to_default asc) as risk_rank,
        count(*) over (partition by country, as_of_date, method) as n_ranked
    from compared
    where premium_bps is not null and not is_closed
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
left join ranks using (bank_id, as_of_date, method)
order by as_of_date, bank_id, method
