{# Values are rounded as the bounds are, so that one which is on a bound on paper is on it here. #}
{% macro as_on_paper(value) -%}
    round({{ value }}, 9)
{%- endmacro %}


{# The bound of `segments` that is nearest to a value, and what holds just beyond it. #}
{% macro nearest_bound(value) -%}
    list_min(
        list_transform(
            list_filter(
                list_zip(segments, segments[2:], true),
                lambda pair: pair[1]['start'] != pair[2]['start'] or pair[1]['slope'] != pair[2]['slope']
            ),
            lambda pair: {
                'distance': abs(if({{ value }} < pair[2]['low'], pair[2]['low'], pair[1]['high']) - {{ value }}),
                'bound': {{ as_on_paper("if(" ~ value ~ " < pair[2]['low'], pair[2]['low'], pair[1]['high'])") }},
                'beyond': if({{ value }} < pair[2]['low'] or pair[1]['slope'] != 0, pair[2]['start'], pair[1]['start'])
            }
        )
    )
{%- endmacro %}


{% macro figure_columns() %}
    {%- set columns = [] -%}
    {%- for column in input_columns('bank_figures') if column.lower() not in ('bank_id', 'date') -%}
        {%- do columns.append(column) -%}
    {%- endfor -%}
    {{ return(columns) }}
{% endmacro %}


{# Their names as a list in SQL, in which they stay text. #}
{% macro figure_names() -%}
    cast([{% for column in figure_columns() %}'{{ column | lower | replace("'", "''") }}', {% endfor %}] as varchar[])
{%- endmacro %}


{% macro figure_rows() -%}
    {%- if figure_columns() -%}
        (select * replace (cast(bank_id as varchar) as bank_id) from {{ input_relation('bank_figures') }})
    {%- else -%}
        (select cast(null as varchar) as bank_id, cast(null as date) as "date" where false)
    {%- endif -%}
{%- endmacro %}
