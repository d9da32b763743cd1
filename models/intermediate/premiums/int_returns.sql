{{ room('premiums') }}

-- One row per bank-year: its quotes on open dates, each with the step of the return that ends there, or null if that is dropped.
-- A day is numbered among the country's open dates.
with year_ends as (
    select distinct
        country,
        fiscal_year_end_month
    from {{ ref('int_banks') }}
),

calendars as materialized (
    select
        country,
        fiscal_year_end_month,
        {{ fiscal_year_of('quote_date') }} as fiscal_year,
        list(quote_date order by quote_date) as open_dates,
        min(n_open_dates) as first_day_number,
        list(cast(trading_days as double) order by quote_date) as trading_days,
        hash(open_dates, first_day_number, {{ rows_digest('quote_date, trading_days') }}) as calendar_digest
    from {{ ref('int_calendar') }}
    inner join year_ends using (country)
    where is_open
    group by country, fiscal_year_end_month, fiscal_year
),

exclusions as (
    select
        bank_id,
        {{ fiscal_year_of('quote_date') }} as fiscal_year,
        list(distinct quote_date order by quote_date) as listed_dates
    from {{ ref('stg_excluded_days') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    group by bank_id, fiscal_year
),

wanted as (
    select
        bank_id,
        fiscal_year,
        fiscal_year_end_month,
        listed_dates,
        years.n_quotes - n_closed_day_quotes as n_quotes,
        hash(digest, listed_dates, sum(calendar_digest) over (partition by bank_id order by fiscal_year)) as digest
    from {{ ref('int_quotes') }} as years
    inner join {{ ref('int_observed_years') }} using (bank_id, fiscal_year)
    inner join {{ ref('int_banks') }} using (bank_id, country)
    inner join calendars using (country, fiscal_year_end_month, fiscal_year)
    left join exclusions using (bank_id, fiscal_year)
    where years.n_quotes > n_closed_day_quotes
),

{{ reuse(['bank_id', 'fiscal_year'], batch_by=['bank_id']) }},

-- Whether a move of the price is only rounding is judged by the two prices before it.
years as (
    {{ unbuilt_with_lead_in(2) }}
),

placed as (
    select
        quotes.*,
        first_day_number,
        trading_days,
        open_places(dates, open_dates) as places
    from {{ ref('int_quotes') }} as quotes
    inner join years using (bank_id, fiscal_year)
    inner join calendars using (country, fiscal_year_end_month, fiscal_year)
),

opened as materialized (
    select
        bank_id,
        fiscal_year,
        currency,
        {{ for_each(['dates', 'market_caps', 'prices', 'currencies'], 'list_select(#, places.own) as #') }},
        list_transform(places.in_calendar, lambda place: cast(first_day_number + place - 1 as integer)) as day_numbers,
        list_select(trading_days, places.in_calendar) as trading_days
    from placed
),

befores as (
    select
        bank_id,
        fiscal_year,
        lag(dates[-1]) over history as previous_date,
        lag(day_numbers[-1]) over history as previous_day_number,
        lag(market_caps[-1]) over history as previous_cap,
        lag(prices[-1]) over history as previous_price,
        if(lag(len(dates)) over history > 1, lag(prices[-2]) over history, lag(prices[-1], 2) over history) as earlier_price,
        lag(coalesce(currencies[-1], currency)) over history as previous_currency
    from opened
    window history as (partition by bank_id order by fiscal_year)
),

returns as (
    select
        *,
        daily_returns(
            (dates, day_numbers, market_caps, prices, trading_days, listed_dates),
            (previous_date, previous_day_number, previous_cap, previous_price, earlier_price),
            (
                {{ assumption('share_change_tolerance') }}, {{ assumption('share_issue_rise') }},
                {{ assumption('sparse_gap_days') }}, {{ assumption('long_gap_days') }}
            )
        ) as found,
        coalesce(list_transform(currencies, lambda given: coalesce(given, currency)), [currency]) as quoted_in
    from opened
    inner join befores using (bank_id, fiscal_year)
    inner join unbuilt using (bank_id, fiscal_year)
)

select
    bank_id,
    fiscal_year,
    n_quotes,
    dates[1] as opening_date,
    dates[-1] as final_date,
    previous_date,
    previous_cap,
    currency,
    dates,
    day_numbers,
    market_caps,
    currencies,
    found.steps,
    found.excluded_dates,
    found.share_change_dates,
    found.rise_dates,
    list_where(list_slice(dates, 1, len(quoted_in)), list_transform(
        list_zip(quoted_in, list_prepend(previous_currency, quoted_in), true), lambda pair: coalesce(pair[1] != pair[2], false)
    )) as currency_change_dates,
    hash(
        previous_date, previous_cap, currency, dates, day_numbers, market_caps, currencies, found, currency_change_dates
    ) as returns_digest
from returns
