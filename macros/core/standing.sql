{# The one rule for a bank's standing on a day, from the dates in int_fates. #}
{% macro standing_on(day) -%}
    case
        when closed_on <= {{ day }} then 'closed'
        when left_on <= {{ day }} or joined_on > {{ day }} then 'not_member'
        when gone_on <= {{ day }} then 'not_reporting'
        when supported_on <= {{ day }} then 'supported'
        else 'open'
    end
{%- endmacro %}


{# A row that gives any of these is a sheet, however many other cells it leaves empty. #}
{% macro is_filed() -%}
    greatest(total_assets, total_liabilities, total_deposits, insured_deposits) > 0
{%- endmacro %}


{% macro is_in_business(standing='standing') -%}
    {{ standing }} in ('open', 'supported')
{%- endmacro %}


{# Whether the input shows what happened up to a day. A year's last quote can be some days before its end. #}
{% macro is_seen(day, until='outcomes_until') -%}
    coalesce({{ day }} <= {{ until }} + 7, false)
{%- endmacro %}


{% macro intervention_status() -%}
    case
        when intervention_year is null then 'never'
        when fiscal_year < intervention_year then 'before'
        when fiscal_year = intervention_year then 'year_of'
        else 'after'
    end
{%- endmacro %}


{# For a member's row of int_member_years: whether it is one of those billed next. #}
{% macro is_current() -%}
    insured_amount * local_per_unit is not null and is_latest and {{ is_in_business('billed_standing') }}
{%- endmacro %}
