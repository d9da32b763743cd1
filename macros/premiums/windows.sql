{# The window rules that the yearly table and the monitor share. #}


{# The lists of int_returns that `window_totals` reads. #}
{% macro return_lists() %}
    {{ return(['dates', 'market_caps', 'steps', 'excluded_dates', 'share_change_dates', 'rise_dates', 'currency_change_dates']) }}
{% endmacro %}


{# The bounds, counts and volatility of each window, given as its earliest date, its final quote and how much of it is padding. #}
{% macro window_totals(windows) -%}
    window_totals(({{ return_lists() | join(', ') }}), {{ windows }}, {{ assumption('sparse_gap_days') }})
{%- endmacro %}


{% macro last_months(months) -%}
    (cast(valuation_date - to_months({{ months }}) as date) + 1, last_quote, 0)
{%- endmacro %}


{# For a row of int_returns named `own`: its lists after those of the year before, into which a reading's window reaches. #}
{% macro with_year_before(names) -%}
    {{ for_each(names, 'list_concat(earlier.#, own.#) as #') }}
{%- endmacro %}


{% macro join_own_and_earlier(years) -%}
    inner join {{ ref('int_returns') }} as own using (bank_id, fiscal_year)
    left join (
        select * replace (fiscal_year + 1 as fiscal_year) from {{ ref('int_returns') }}
        semi join (select bank_id, fiscal_year - 1 as fiscal_year from {{ years }}) using (bank_id, fiscal_year)
    ) as earlier using (bank_id, fiscal_year)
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
