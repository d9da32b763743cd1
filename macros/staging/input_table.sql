{# An input table with exactly the contract's columns and types. What the user left out is null or empty. #}
{% macro input_table(name) -%}
    {%- set relation = input_relation(name) -%}
    {%- if execute -%}
        {%- set contract = graph.sources['source.fairpremium.fairpremium.' ~ name] -%}
        {%- set present = input_columns(name) | map('lower') | list -%}
        {%- if not present and contract.config.meta.get('required') and name not in input_models() -%}
            {{ exceptions.raise_compiler_error(
                relation ~ ' does not exist. Run `fairpremium load INPUT`, or name your own model in the var '
                ~ '`fairpremium_models: {' ~ name ~ ': ...}`, or your own table in fairpremium_schema and fairpremium_' ~ name ~ '.'
            ) }}
        {%- endif -%}
        {%- set lacking = contract.columns.values() | selectattr('config.meta.required') | map(attribute='name')
            | reject('in', present) | join(', ') if present -%}
        {%- set is_named = name in input_models() or var('fairpremium_' ~ name, none) -%}
        {%- if lacking and 'seed.fairpremium.' ~ name in graph.nodes and not is_named -%}
            {%- do log(relation ~ ' has no column ' ~ lacking ~ ', so it is taken to be no input of fairpremium.', true) -%}
            {%- set present = [] -%}
        {%- elif lacking -%}
            {{ exceptions.raise_compiler_error(relation ~ ' has no column ' ~ lacking ~ '. Add it, in a view if need be.') }}
        {%- endif -%}
        select
        {%- for column in contract.columns.values() %}
            cast({{ column.name | tojson if column.name in present else 'null' }} as {{ column.data_type }}) as "{{ column.name }}"
            {{- ',' if not loop.last }}
        {%- endfor %}
        {{ 'from ' ~ relation if present else 'where false' }}
    {%- endif -%}
{%- endmacro %}


{# A seed's rows and the user's own. The user's replace the seed's rows of the same name. #}
{% macro seed_and_input(name, key) -%}
    with own as (
        {{ input_table(name) }}
    )

    select * from own
    union all by name
    select * from {{ ref(name) }} anti join own using ({{ key }})
{%- endmacro %}


{# The numeric columns of the sheets. #}
{% macro sheet_columns() %}
    {%- set contract = graph.sources['source.fairpremium.fairpremium.balance_sheets'].columns.values() if execute else [] -%}
    {{ return(contract | selectattr('data_type', 'eq', 'double') | map(attribute='name') | list) }}
{% endmacro %}
