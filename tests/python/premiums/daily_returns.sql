-- The work of the kernels and lists, one row per quote in plain SQL, at the default settings. test_daily_returns.py compares them.

create temporary table plain_quotes as
-- One row per bank and date with a positive market cap, marked where it repeats the one before with no sign of a trade.
with banks as materialized (
    select * from int_banks
),
given as (
    select * from stg_market_data
),
mended as (
    select
        given.bank_id,
        quote_date,
        market_cap * coalesce(factor, 1) as market_cap,
        price,
        volume,
        currency
    from given
    left join int_quote_faults as repairs
        on given.bank_id = repairs.bank_id and kind = 'repair' and quote_date between first_date and last_date
),
-- A vendor that pads a quote may copy its volume too, unless the volume is always the same and so only marks a trade.
flagged as (
    select bank_id from given
    where volume > 0
    group by bank_id
    having min(volume) = max(volume)
),
quotes as (
    select
        *,
        lag(volume) over history as previous_volume,
        lag(market_cap) over history as previous_cap,
        lag(quote_date) over history as previous_date
    from mended
    where market_cap > 0 and isfinite(market_cap)
    window history as (partition by bank_id order by quote_date)
)
select
    bank_id,
    banks.country,
    quote_date,
    cast(year(quote_date) + if(month(quote_date) > fiscal_year_end_month, 1, 0) as integer) as fiscal_year,
    market_cap,
    price,
    coalesce(quotes.currency, banks.currency) as currency,
    coalesce(market_cap = previous_cap, false)
    and not coalesce(volume > 0 and (volume is distinct from previous_volume or bank_id in (from flagged)), false) as is_repeat,
    if(market_cap / previous_cap not between 0.2 and 5, market_cap / previous_cap, null) as leap,
    previous_date
from quotes
inner join banks using (bank_id);

create temporary table plain_returns as
-- One row per quote on an open date, with the return that ends there and whether it is kept.
with open_quotes as (
    select
        bank_id,
        quote_date,
        fiscal_year,
        market_cap,
        price,
        currency,
        calendar.n_open_dates,
        calendar.trading_days
    from plain_quotes
    inner join int_calendar as calendar using (country, quote_date)
    where calendar.is_open
),
changes as (
    select
        *,
        row_number() over history as quote_number,
        quote_date - lag(quote_date) over history as gap_days,
        n_open_dates - lag(n_open_dates) over history as open_steps,
        ln(market_cap) - ln(lag(market_cap) over history) as log_return,
        ln(price) - ln(lag(price) over history) as price_return,
        lag(price) over history as previous_price,
        lag(price, 2) over history as earlier_price,
        coalesce(currency != lag(currency) over history, false) as is_currency_change
    from open_quotes
    window history as (partition by bank_id order by quote_date)
),
padding as (
    select
        bank_id,
        quote_date,
        traded_on,
        row_number() over (partition by bank_id, traded_on order by quote_date) as n_padding
    from int_repeats
    inner join int_calendar using (country, quote_date)
    where is_open
    qualify n_padding >= 5
),
excluded_days as (
    select distinct
        bank_id,
        quote_date,
        true as is_listed
    from stg_excluded_days
),
dropped as (
    select
        changes.*,
        coalesce(is_listed, false) as is_excluded,
        case
            when abs(log_return - price_return) > 0.02
                then abs(log_return - price_return) > case
            when
                     abs(price - round(price, 0)) < 1e-7 * price
                    and abs(previous_price - round(previous_price, 0)) < 1e-7 * previous_price
                    and abs(coalesce(earlier_price, price) - round(coalesce(earlier_price, price), 0)) < 1e-7 * coalesce(earlier_price, price)
                then 0.005
            when
                     abs(price - round(price, 1)) < 1e-7 * price
                    and abs(previous_price - round(previous_price, 1)) < 1e-7 * previous_price
                    and abs(coalesce(earlier_price, price) - round(coalesce(earlier_price, price), 1)) < 1e-7 * coalesce(earlier_price, price)
                then 0.005
            when
                     abs(price - round(price, 2)) < 1e-7 * price
                    and abs(previous_price - round(previous_price, 2)) < 1e-7 * previous_price
                    and abs(coalesce(earlier_price, price) - round(coalesce(earlier_price, price), 2)) < 1e-7 * coalesce(earlier_price, price)
                then 0.005
            when
                     abs(price - round(price, 3)) < 1e-7 * price
                    and abs(previous_price - round(previous_price, 3)) < 1e-7 * previous_price
                    and abs(coalesce(earlier_price, price) - round(coalesce(earlier_price, price), 3)) < 1e-7 * coalesce(earlier_price, price)
                then 0.0005
            when
                     abs(price - round(price, 4)) < 1e-7 * price
                    and abs(previous_price - round(previous_price, 4)) < 1e-7 * previous_price
                    and abs(coalesce(earlier_price, price) - round(coalesce(earlier_price, price), 4)) < 1e-7 * coalesce(earlier_price, price)
                then 5e-05
        else 0
    end * (1 / price + 1 / previous_price) * 1.01
            else false
        end as is_share_change,
        log_return is not null and not is_excluded and not is_share_change as is_kept
    from changes
    left join excluded_days using (bank_id, quote_date)
)
select
    bank_id,
    quote_number,
    quote_date,
    fiscal_year,
    market_cap,
    currency,
    gap_days,
    log_return,
    gap_days / 365.25 as calendar_step,
    if(gap_days > 14, calendar_step, open_steps / trading_days) as trading_step,
    n_open_dates,
    open_steps,
    is_kept,
    is_excluded,
    is_share_change,
    is_currency_change,
    traded_on,
    n_padding,
    is_kept and price_return is null and gap_days <= 4
    and log_return > ln(1 + 0.25) as is_unexplained_rise
from dropped
left join padding using (bank_id, quote_date);

create temporary table plain_year_windows as
-- One row per bank-year with open quotes: its first and last quote, and the counts of its daily returns.
with quotes as (
    select * from plain_returns
),
last_quotes as (
    select
        bank_id,
        fiscal_year,
        min(quote_number) as opening_quote,
        max(quote_date) as final_date,
    max(quote_number) as final_quote,
    arg_max_null(traded_on, quote_number) as traded_on,
    arg_max_null(n_padding, quote_number) as n_padding,
    arg_max(market_cap, quote_number) as equity_value,
    arg_max(currency, quote_number) as quote_currency
    from quotes
    group by all
),
ends as (
    select
        bank_id,
        fiscal_year,
        opening_quote,
        equity_value,
        quote_currency,
        n_padding is not null as is_padded,
    if(final_quote - n_padding > opening_quote, traded_on, final_date) as valuation_date,
    if(final_quote - n_padding > opening_quote, final_quote - n_padding, final_quote) as last_quote
    from last_quotes
),
bounds as (
    select
        ends.*,
        min(quote_date) as first_date,
        min(quote_number) as first_quote
    from ends
    inner join quotes using (bank_id, fiscal_year)
    where quote_date > valuation_date - to_months(12)
    group by all
),
totals as (
    select
        bank_id,
        fiscal_year,
        sum(if(gap_days > 4, 1, 0)) as n_long_gaps, sum(if(is_kept, 1, 0)) as n_returns, sum(if(is_kept and log_return = 0, 1, 0)) as n_zero_returns, sum(if(is_share_change and not is_excluded, 1, 0)) as n_share_change_returns, sum(if(is_unexplained_rise, 1, 0)) as n_unexplained_rises, sum(if(is_currency_change, 1, 0)) as n_currency_changes,
        count(*) filter (where is_excluded) as n_excluded_returns,
        max(gap_days) as longest_gap_days,
        median(gap_days) > 4 as is_sparse
    from quotes
    inner join bounds using (bank_id, fiscal_year)
    where quote_number > first_quote and quote_number <= last_quote
    group by bank_id, fiscal_year
)
select
    bounds.*,
    cast(coalesce(n_returns, 0) as bigint) as n_returns,
    cast(n_zero_returns as bigint) as n_zero_returns,
    cast(n_long_gaps as bigint) as n_long_gaps,
    n_unexplained_rises,
    n_currency_changes,
    n_excluded_returns,
    cast(n_share_change_returns as bigint) as n_share_change_returns,
    longest_gap_days,
    is_sparse
from bounds
left join totals using (bank_id, fiscal_year);

create temporary table plain_monitor_bounds as
-- One row per bank and reading date, with the first and last quote of its window.
with quotes as (
    select * from plain_returns
),
-- A bank gets a reading for each period in which it is quoted. Weeks end on Friday.
readings as (
    select
        bank_id,
        last_day(quote_date) as as_of_date,
        max(quote_date) as final_date,
    max(quote_number) as final_quote,
    arg_max_null(traded_on, quote_number) as traded_on,
    arg_max_null(n_padding, quote_number) as n_padding,
    arg_max(market_cap, quote_number) as equity_value,
    arg_max(currency, quote_number) as quote_currency
    from quotes
    group by all
),
starts as (
    select
        *,
        cast(as_of_date + 1 - to_months(12) as date) as window_start
    from readings
),
firsts as (
    select * exclude (traded_on, n_padding) from quotes
)
select
    starts.bank_id,
    as_of_date,
    equity_value,
    quote_currency,
    quotes.quote_date as first_date,
    quotes.quote_number as first_quote,
    n_padding is not null as is_padded,
    if(final_quote - n_padding > quotes.quote_number, traded_on, final_date) as valuation_date,
    if(final_quote - n_padding > quotes.quote_number, final_quote - n_padding, final_quote) as last_quote
from starts
asof inner join firsts as quotes
    on starts.bank_id = quotes.bank_id and starts.window_start <= quotes.quote_date;

create temporary table plain_monitor_totals as
-- One row per bank and reading date: the sums over its window's returns.
with quotes as not materialized (
    select * from plain_returns
),
edges as (
    select distinct
        bank_id,
        unnest([first_quote, last_quote]) as edge
    from plain_monitor_bounds
),
-- Each return is added once, into the stretch that ends at the next edge of any window.
stretches as (
    select
        bank_id,
        edge,
        unnest(range(lag(edge, 1, 0) over (partition by bank_id order by edge) + 1, edge + 1)) as quote_number
    from edges
),
running as materialized (
    select
        quotes.bank_id,
        sum(sum(if(gap_days > 4, 1, 0))) over history as n_long_gaps,
        sum(sum(if(is_kept, 1, 0))) over history as n_returns,
        sum(sum(if(is_kept and log_return = 0, 1, 0))) over history as n_zero_returns,
        sum(sum(if(is_share_change and not is_excluded, 1, 0))) over history as n_share_change_returns,
        sum(sum(if(is_unexplained_rise, 1, 0))) over history as n_unexplained_rises,
        sum(sum(if(is_currency_change, 1, 0))) over history as n_currency_changes,
        sum(sum(cast(if(is_kept, least(log_return, 9e6), 0) * 1e12 as bigint))) over history as total_return,
        sum(sum(cast(if(is_kept, least(trading_step, 9e6), 0) * 1e12 as bigint))) over history as trading_years,
        sum(sum(cast(if(is_kept, least(calendar_step, 9e6), 0) * 1e12 as bigint))) over history as calendar_years,
        sum(sum(cast(if(is_kept, least(log_return * log_return / trading_step, 9e6), 0) * 1e12 as bigint))) over history as trading_squares,
        sum(sum(cast(if(is_kept, least(log_return * log_return / calendar_step, 9e6), 0) * 1e12 as bigint))) over history as calendar_squares,
        max(if(quote_number = edge, market_cap, null)) as edge_cap,
        edge
    from quotes
    inner join stretches using (bank_id, quote_number)
    group by quotes.bank_id, edge
    window history as (partition by quotes.bank_id order by edge rows unbounded preceding)
),
totals as (
    select
        bounds.*,
        at_last.n_long_gaps - at_first.n_long_gaps as n_long_gaps,
        at_last.n_returns - at_first.n_returns as n_returns,
        at_last.n_zero_returns - at_first.n_zero_returns as n_zero_returns,
        at_last.n_share_change_returns - at_first.n_share_change_returns as n_share_change_returns,
        at_last.n_unexplained_rises - at_first.n_unexplained_rises as n_unexplained_rises,
        at_last.n_currency_changes - at_first.n_currency_changes as n_currency_changes,
        at_last.total_return - at_first.total_return as total_return,
        at_last.trading_years - at_first.trading_years as trading_years,
        at_last.calendar_years - at_first.calendar_years as calendar_years,
        at_last.trading_squares - at_first.trading_squares as trading_squares,
        at_last.calendar_squares - at_first.calendar_squares as calendar_squares,
        last_quote - first_quote as n_gaps
    from plain_monitor_bounds as bounds
    inner join running as at_first on bounds.bank_id = at_first.bank_id and first_quote = at_first.edge
    inner join running as at_last on bounds.bank_id = at_last.bank_id and last_quote = at_last.edge
),
-- Counting long gaps settles the median, except when exactly half are long.
tied_medians as (
    select
        totals.bank_id,
        as_of_date,
        median(gap_days) > 4 as is_sparse_at_tie
    from totals
    inner join quotes on totals.bank_id = quotes.bank_id and quote_number > first_quote and quote_number <= last_quote
    where n_long_gaps > 0 and 2 * n_long_gaps = n_gaps
    group by all
),
classified as (
    select
        totals.*,
        coalesce(is_sparse_at_tie, 2 * n_long_gaps > n_gaps) as is_sparse
    from totals
    left join tied_medians using (bank_id, as_of_date)
)
select
    * exclude (n_returns, total_return, trading_years, calendar_years, trading_squares, calendar_squares),
    cast(n_returns as bigint) as n_returns,
    case when n_returns > 1 then sqrt(greatest(if(is_sparse, calendar_squares, trading_squares) / 1e12 - pow(total_return / 1e12, 2) / (if(is_sparse, calendar_years, trading_years) / 1e12), 0) / (n_returns - 1)) end as equity_volatility
from classified;
