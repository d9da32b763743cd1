{# A fiscal year is named after the calendar year in which it ends. #}
{% macro fiscal_year_of(day) -%}
    cast(year({{ day }}) + if(month({{ day }}) > fiscal_year_end_month, 1, 0) as integer)
{%- endmacro %}


{% macro fiscal_year_end() -%}
    last_day(make_date(fiscal_year, fiscal_year_end_month, 1))
{%- endmacro %}
