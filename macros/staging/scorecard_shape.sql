{# The shape of a definition, as the loader writes it. #}
{% macro scorecard_shape() %}
    {%- set segments = [{'low': 'double', 'high': 'double', 'start': 'double', 'slope': 'double'}] -%}
    {{ return(tojson({
        'title': 'varchar', 'source': 'varchar', 'as_of': 'varchar', 'leaves_out': 'varchar', 'total_rate_bps': 'double',
        'other_rate_bps': 'double', 'minimum_bill': 'double', 'extra_rate_bps': 'double', 'mid_year_from': 'double',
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
