{# The window rules that the yearly table and the monitor share. #}


{#
    What each return adds to its window. The yearly table sums the counts, and the monitor subtracts running sums of all.
    Whole numbers of 1e-12 add exactly, so no result depends on row order or threads.
#}
{% macro window_terms() -%}
    {%- set counts = {
        'n_long_gaps': 'gap_days > ' ~ assumption('sparse_gap_days'),
        'n_returns': 'is_kept',
        'n_zero_returns': 'is_kept and log_return = 0',
        'n_share_change_returns': 'is_share_change and not is_excluded',
        'n_unexplained_rises': 'is_unexplained_rise',
        'n_currency_changes': 'is_currency_change',
    } -%}
    {%- set sums = {
        'total_return': 'log_return',
        'trading_years': 'trading_step',
        'calendar_years': 'calendar_step',
        'trading_squares': 'log_return * log_return / trading_step',
        'calendar_squares': 'log_return * log_return / calendar_step',
    } -%}
    {%- set terms = {} -%}
    {%- for name, condition in counts.items() -%}
        {%- do terms.update({name: 'if(' ~ condition ~ ', 1, 0)'}) -%}
    {%- endfor -%}
    {%- for name, value in sums.items() -%}
        {%- do terms.update({name: exactly_summable(value)}) -%}
    {%- endfor -%}
    {{ return(terms) }}
{%- endmacro %}


{% macro exactly_summable(value) -%}
    cast(if(is_kept, least({{ value }}, 9e6), 0) * 1e12 as bigint)
{%- endmacro %}


{# The root of sum((r - m step)^2 / step) / (n - 1), with m the mean return per year. #}
{% macro volatility(squares, total, years, n) -%}
    case when {{ n }} > 1 then sqrt(greatest({{ squares }} - pow({{ total }}, 2) / ({{ years }}), 0) / ({{ n }} - 1)) end
{%- endmacro %}


{% macro equity_volatility() -%}
    {{ volatility(
        'if(is_sparse, calendar_squares, trading_squares) / 1e12',
        'total_return / 1e12',
        'if(is_sparse, calendar_years, trading_years) / 1e12',
        'n_returns'
    ) }}
{%- endmacro %}


{# A return's step in the trading year of its own window. #}
{% macro window_step() -%}
    if(is_sparse or gap_days > {{ assumption('long_gap_days') }}, calendar_step, open_steps / trading_days)
{%- endmacro %}


{% macro window_counts() -%}
    {%- for name, term in window_terms().items() if name.startswith('n_') -%}
        sum({{ term }}) as {{ name }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{# The most by which rounding to the coarsest step that three prices in a row share can move a log return.
   A step above a cent is taken for chance. #}
{% macro price_rounding() -%}
    case
        {%- for decimals in range(5) %}
            when
                {%- for price in ['price', 'previous_price', 'coalesce(earlier_price, price)'] %}
                    {{ 'and' if not loop.first }} abs({{ price }} - round({{ price }}, {{ decimals }})) < 1e-7 * {{ price }}
                {%- endfor %}
                then {{ 0.5 / 10 ** ([decimals, 2] | max) }}
        {%- endfor %}
        else 0
    end * (1 / price + 1 / previous_price) * 1.01
{%- endmacro %}


{% macro last_quote() -%}
    max(quote_date) as final_date,
    max(quote_number) as final_quote,
    arg_max_null(traded_on, quote_number) as traded_on,
    arg_max_null(n_padding, quote_number) as n_padding,
    arg_max(market_cap, quote_number) as equity_value,
    arg_max(currency, quote_number) as quote_currency
{%- endmacro %}


{# A window ends at its last real quote. One that is all padding keeps its end, and is found to be stale. #}
{% macro window_end(earliest_quote) -%}
    n_padding is not null as is_padded,
    if(final_quote - n_padding > {{ earliest_quote }}, traded_on, final_date) as valuation_date,
    if(final_quote - n_padding > {{ earliest_quote }}, final_quote - n_padding, final_quote) as last_quote
{%- endmacro %}


{% macro is_recent_sheet() -%}
    sheet_date >= valuation_date - to_months({{ assumption('max_balance_sheet_age_months') }})
{%- endmacro %}


{% macro window_status() -%}
    case
        when debt is null then 'no_balance_sheet'
        when n_zero_returns = n_returns and n_returns > 0 then 'stale_quotes'
        when n_returns < {{ assumption('min_returns') }} then 'too_few_returns'
        when n_zero_returns > {{ assumption('stale_share') }} * n_returns then 'stale_quotes'
        when quote_currency != currency or n_currency_changes > 0 then 'currency_mismatch'
        else 'ok'
    end
{%- endmacro %}


{% macro window_warnings(n_daily_returns='n_returns') -%}
    concat_ws(
        ',',
        if(n_zero_returns > {{ assumption('thin_share') }} * n_returns, 'thin_trading', null),
        if((valuation_date - first_date) / 365.25 < {{ assumption('short_window_years') }}, 'short_window', null),
        if(is_padded, 'not_trading', null),
        if(
            n_share_change_returns > {{ assumption('dropped_share') }} * ({{ n_daily_returns }} + n_share_change_returns),
            'many_returns_dropped',
            null
        ),
        if(n_unexplained_rises > 0, 'possible_share_issue', null),
        if(
            equity_value / debt > {{ assumption('max_equity_to_debt') }}
            or (book_equity > 0 and equity_value / book_equity > {{ assumption('max_price_to_book') }}),
            'implausible_leverage',
            null
        ),
        if(equity_value / debt < {{ assumption('near_zero_equity') }}, 'equity_near_zero', null)
    )
{%- endmacro %}


{# Null if there is none. Lo and MacKinlay's z holds under changing volatility. price_corrections.py has the same thresholds. #}
{% macro price_warnings() -%}
    nullif(concat_ws(
        ',',
        if(variance_ratio > 1.3 and variance_ratio_z > 2.5, 'smoothed_prices', null),
        if(n_near_largest >= 5, 'price_limit', null)
    ), '')
{%- endmacro %}


{# For a row of int_bank_years. #}
{% macro market_warnings() -%}
    concat_ws(
        ',',
        {{ price_warnings() }},
        if(greatest(highest_debt / debt - 1, 1 - lowest_debt / debt) > 0.2, 'debt_moved', null),
        if(has_event, 'event_in_window', null),
        if(dominant_date is not null, 'one_day_dominates', null),
        if(lacks_dividends, 'dividends_missing', null)
    )
{%- endmacro %}


{% macro monitor_is_on() -%}
    {{ assumption('monitor_frequency') != 'off' }}
{%- endmacro %}
