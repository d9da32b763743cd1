{# An input table with exactly the contract's columns and types. What the user left out is null or empty. #}
{% macro input_table(name) -%}
    {%- set relation = source('fairpremium', name) -%}
    {%- if execute -%}
        {%- set contract = graph.sources['source.fairpremium.fairpremium.' ~ name] -%}
        {%- set present = input_columns(name) | map('lower') | list -%}
        {%- if not present and contract.config.meta.get('required') -%}
            {{ exceptions.raise_compiler_error(
                relation ~ ' does not exist. Run `fairpremium load INPUT`, or point the vars fairpremium_schema and '
                ~ 'fairpremium_' ~ name ~ ' at your table.'
            ) }}
        {%- endif -%}
        select
        {%- for column in contract.columns.values() %}
            {%- set quoted = adapter.quote(column.name) %}
            {%- if present and column.name not in present and column.config.meta.get('required') -%}
                {{ exceptions.raise_compiler_error(relation ~ ' has no column ' ~ column.name ~ '. Add it, in a view if need be.') }}
            {%- endif %}
            cast({{ quoted if column.name in present else 'null' }} as {{ column.data_type }}) as {{ quoted }}
            {{- ',' if not loop.last }}
        {%- endfor %}
        {{ 'from ' ~ relation if present else 'where false' }}
    {%- endif -%}
{%- endmacro %}


{% macro input_columns(name) -%}
    {%- set relation = source('fairpremium', name) -%}
    {{ return(adapter.get_columns_in_relation(relation) | map(attribute='name') | list if execute else []) }}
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
