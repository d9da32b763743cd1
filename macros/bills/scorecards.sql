{# The shape of a definition, as the loader writes it. #}
{% macro scorecard_shape() %}
    {%- set segments = [{'low': 'double', 'high': 'double', 'start': 'double', 'slope': 'double'}] -%}
    {{ return(tojson({
        'title': 'varchar', 'source': 'varchar', 'as_of': 'varchar', 'leaves_out': 'varchar', 'total_rate_bps': 'double',
        'other_rate_bps': 'double', 'minimum_bill': 'double', 'extra_rate_bps': 'double',
        'indicators': [{
            'name': 'varchar', 'role': 'varchar', 'unit': 'varchar', 'assumed': 'double', 'is_averaged': 'boolean',
            'is_ranked': 'boolean', 'segments': segments, 'family': 'varchar', 'is_shared': 'boolean', 'if_empty': 'double',
            'formulas': [{
                'text': 'varchar', 'top': ['varchar'], 'top_weights': ['double'], 'bottom': ['varchar'],
                'bottom_weights': ['double'],
            }],
            'grid': {'row_name': 'varchar', 'column_name': 'varchar', 'points': [['double']]},
        }],
        'versions': [{
            'conditions': [{'name': 'varchar', 'low': 'double', 'high': 'double'}], 'classes': ['varchar'],
            'constant': 'double', 'weights': [{'name': 'varchar', 'weight': 'double'}], 'is_scaled': 'boolean',
            'segments': segments, 'curve': ['double'], 'lowest': 'double', 'highest': 'double', 'direction': 'integer',
        }],
    })) }}
{% endmacro %}


{# Values are rounded as the bounds are, so that one which is on a bound on paper is on it here. #}
{% macro as_on_paper(value) -%}
    round({{ value }}, 9)
{%- endmacro %}


{# What a row's `segments` give a value; null if it lies in none. #}
{% macro on_segments(value) -%}
    list_transform(
        list_filter(segments, lambda part: part['low'] <= {{ value }} and {{ value }} < part['high']),
        lambda part: part['start'] + if(part['slope'] = 0, 0, part['slope'] * ({{ value }} - part['low']))
    )[1]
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


{# The numeric columns of the sheets. #}
{% macro sheet_columns() %}
    {%- set contract = graph.sources['source.fairpremium.fairpremium.balance_sheets'].columns.values() if execute else [] -%}
    {{ return(contract | selectattr('data_type', 'eq', 'double') | map(attribute='name') | list) }}
{% endmacro %}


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
        (select * replace (cast(bank_id as varchar) as bank_id) from {{ source('fairpremium', 'bank_figures') }})
    {%- else -%}
        (select cast(null as varchar) as bank_id, cast(null as date) as "date" where false)
    {%- endif -%}
{%- endmacro %}
