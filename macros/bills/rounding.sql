{# Rounds to the currency's smallest unit, where that is known. #}
{% macro to_smallest_unit(amount) -%}
    coalesce(round(({{ amount }}) / smallest_unit) * smallest_unit, {{ amount }})
{%- endmacro %}


{# The same for the parts of a total, which still add up: the units left over go to the largest remainders. #}
{% macro shared_in_smallest_units(amount, group) -%}
    {%- set units = 'floor(' ~ amount ~ ' / smallest_unit)' -%}
    {%- set remainder = '(' ~ amount ~ ' / smallest_unit - ' ~ units ~ ')' -%}
    coalesce(
        smallest_unit * ({{ units }} + if(
            row_number() over (partition by {{ group }} order by round({{ remainder }}, 4) desc, bank_id asc)
            <= round(sum({{ remainder }}) over (partition by {{ group }})), 1, 0
        )),
        {{ amount }}
    )
{%- endmacro %}
