{# A group of banks as `fund_risk` takes it, in the order of their correlations. #}
{% macro portfolio_lists() -%}
    list(distance_to_default order by bank_id) as distances,
    list(asset_volatility order by bank_id) as volatilities,
    list(local_insured order by bank_id) as insured
{%- endmacro %}


{# Where two of n banks stand in a list of pairs that runs along the rows of the upper triangle. #}
{% macro pair_place(one, other, n) -%}
    ({{ one }} - 1) * {{ n }} - {{ one }} * ({{ one }} + 1) // 2 + {{ other }}
{%- endmacro %}
