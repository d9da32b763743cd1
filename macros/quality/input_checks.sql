{% macro significant_digits(number) -%}
    coalesce(length(trim(replace(split_part(printf('%.5e', abs({{ number }})), 'e', 1), '.', ''), '0')), 0)
{%- endmacro %}


{# An amount in a finding's text. #}
{% macro shown(number) -%}
    if(abs({{ number }}) between 1000 and 1e18, format('{:,.0f}', {{ number }}), printf('%.4g', {{ number }}))
{%- endmacro %}


{% macro times(ratio) -%}
    {%- set factor = shown('round(greatest(' ~ ratio ~ ', 1 / ' ~ ratio ~ '))') -%}
    if({{ ratio }} > 1, {{ factor }} || ' times', '1/' || {{ factor }} || ' of')
{%- endmacro %}


{# The figures by which one sheet is told from another. #}
{% macro telling_figures() -%}
    {{ return(['total_assets', 'total_liabilities', 'book_equity', 'total_deposits', 'insured_deposits', 'net_loans',
        'nonperforming_loans', 'net_income']) }}
{%- endmacro %}


{# How far rounding can take a sum of `n_parts` figures from its whole. #}
{% macro rounding_of_sum(whole) -%}
    least(n_parts / 2, 0.001 * {{ whole }}) + 1e-9 * {{ whole }}
{%- endmacro %}
