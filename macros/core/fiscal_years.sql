{# A fiscal year is named after the calendar year in which it ends. #}
{% macro fiscal_year_of(day) -%}
    cast(year({{ day }}) + if(month({{ day }}) > fiscal_year_end_month, 1, 0) as integer)
{%- endmacro %}


{% macro fiscal_year_end() -%}
    last_day(make_date(fiscal_year, fiscal_year_end_month, 1))
{%- endmacro %}


{% macro year_start(year_end) -%}
    cast({{ year_end }} + 1 - to_years(1) as date)
{%- endmacro %}


{# Months of the fiscal year that have passed by the end of a month. #}
{% macro months_into_year(month, year_end_month='fiscal_year_end_month') -%}
    (({{ month }} + 11 - {{ year_end_month }}) % 12 + 1)
{%- endmacro %}


{# After how many months a sheet's income starts again. A trailing year's is level, as a month's is. #}
{% macro income_months() -%}
    case income_period when 'half_year' then 6 when 'quarter' then 3 when 'month' then 1 when 'last_12_months' then 1 else 12 end
{%- endmacro %}


{# Needs int_pieced_incomes joined. #}
{% macro yearly_income() -%}
    coalesce(pieced_income, net_income * 12 / {{ months_into_year('month(sheet_date)') }})
{%- endmacro %}


{% macro years_ahead() %}{{ return([1, 2, 3, 4, 5]) }}{% endmacro %}
