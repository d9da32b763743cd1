{# Why a premium moved, and the capital that would bring it down. The yearly table and the monitor share these. #}


{# A struct of the two parts, from a row with previous_capital, which is equity over debt, and previous_volatility. #}
{% macro premium_split() -%}
    premium_split(
        previous_capital, previous_volatility, equity_value / debt, asset_volatility,
        {{ assumption('horizon') }}, {{ assumption('forbearance') }}, dividends / debt
    )
{%- endmacro %}


{% macro target_premium() -%}
    {%- if assumption('target_premium_bps') == 'official' -%}
        if(official_premium_bps > 0, official_premium_bps, 10)
    {%- else -%}
        cast({{ assumption('target_premium_bps') }} as double)
    {%- endif -%}
{%- endmacro %}


{# At the asset volatility, or with `side` -1 or 1 at an end of its 95% interval. #}
{% macro capital_needed(side=0) -%}
    capital_needed(
        equity_value,
        asset_volatility{% if side %} * exp({{ side }} * if(
            1.96 * asset_volatility_se / asset_volatility > 30, 30, 1.96 * asset_volatility_se / asset_volatility
        )){% endif %},
        debt, {{ assumption('horizon') }}, {{ assumption('forbearance') }}, dividends, target_premium_bps
    )
{%- endmacro %}


{% macro capital_columns() -%}
    {{ capital_needed() }} as capital_needed,
    {{ capital_needed(-1) }} as capital_needed_low,
    {{ capital_needed(1) }} as capital_needed_high
{%- endmacro %}
