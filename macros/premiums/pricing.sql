{# Merton's premium in basis points, from a row's fitted assets. #}
{% macro premium_bps(assets='asset_value', volatility='asset_volatility', debt='debt', horizon=none) -%}
    10000 * deposit_put({{ assets }}, {{ volatility }}, {{ debt }}, {{ horizon or assumption('horizon') }}, dividends)
{%- endmacro %}


{% macro ronn_verma_fit(equity='equity_value', volatility='equity_volatility', debt='debt', forbearance=none) -%}
    ronn_verma(
        {{ equity }}, {{ volatility }}, {{ debt }},
        {{ assumption('horizon') }}, {{ forbearance or assumption('forbearance') }}
    )
{%- endmacro %}


{% macro distance_to_default() -%}
    distance_to_default(asset_value, asset_volatility, debt, {{ assumption('horizon') }}, dividends)
{%- endmacro %}


{# The window's status, then the fit's, then the put's. #}
{% macro priced_status() -%}
    case
        when window_status != 'ok' then window_status
        when fit_status != 'ok' then fit_status
        when premium_bps is null then 'dividends_exceed_assets'
        else 'ok'
    end
{%- endmacro %}


{% macro priced_warnings() -%}
    concat_ws(
        ',',
        nullif(window_warnings, ''),
        if(asset_volatility > {{ assumption('extreme_volatility') }}, 'extreme_volatility', null)
    )
{%- endmacro %}


{# A premium covers the whole horizon, while rates, bands and spreads are for a year. #}
{% macro per_year(premium='premium_bps') -%}
    {{ premium }} / {{ assumption('horizon') }}
{%- endmacro %}


{% macro loan_book_fit() -%}
    {%- set parameters = [
        assumption('loan_years'), assumption('debt_years'), assumption('borrower_volatility'),
        assumption('borrower_common_share'), assumption('loan_to_value'), assumption('collateral_depreciation'),
        assumption('bank_payout'), assumption('interest_rate'),
    ] -%}
    loan_book_with(
        equity_value, equity_volatility, debt,
        cast([{{ parameters | join(', ') }}] as double[])
    )
{%- endmacro %}


{# Where several methods have a result, the first leads. #}
{% macro method_preference() -%}
    list_position(['duan', 'ronn_verma', 'marcus_shaked', 'book_merton'], method)
{%- endmacro %}
