{# Where an input is read from: the host's model that `fairpremium_models` names, or else our source. #}
{% macro input_relation(name) %}
    {%- set hosts_model = input_models().get(name) -%}
    {#- Our own `ref` looks only in this package. A model of a third package is named as `package.model`. -#}
    {{ return(builtins.ref(*([project_name] + hosts_model.split('.'))[-2:]) if hosts_model else source('fairpremium', name)) }}
{% endmacro %}


{% macro input_models() %}
    {%- set models = var('fairpremium_models', none) or {} -%}
    {%- if models is not mapping or models.values() | reject('string') | list -%}
        {{ exceptions.raise_compiler_error(
            'fairpremium_models must give the name of a model for each input, as in {market_data: stg_quotes}.'
        ) }}
    {%- endif -%}
    {{ return(models) }}
{% endmacro %}


{% macro input_contracts() %}
    {%- set contracts = {} -%}
    {%- for node in graph.sources.values() if node.package_name == 'fairpremium' -%}
        {%- do contracts.update({node.name: node}) -%}
    {%- endfor -%}
    {{ return(contracts) }}
{% endmacro %}


{# None where the table is absent, or is one of our own marts that shares its name and schema with an input. #}
{% macro input_columns(name) -%}
    {%- set relation = input_relation(name) -%}
    {%- set mart = graph.nodes.get('model.fairpremium.' ~ name) if execute -%}
    {%- if not execute or (mart and stored_at(mart) | lower == relation | lower) -%}{{ return([]) }}{%- endif -%}
    {%- set columns = adapter.get_columns_in_relation(relation) | map(attribute='name') | list -%}
    {%- if not columns and flags.WHICH in ('build', 'run', 'retry') -%}
        {%- if name in input_models() -%}
            {{ exceptions.raise_compiler_error(
                relation ~ ', which fairpremium_models names as ' ~ name ~ ', has not been built. Select it too, as with '
                ~ '`dbt build --select +package:fairpremium`.'
            ) }}
        {%- elif var('fairpremium_' ~ name, none) -%}
            {{ exceptions.raise_compiler_error(
                relation ~ ', which the var fairpremium_' ~ name ~ ' names, does not exist. Create it first, correct the '
                ~ 'var, or remove the var if you have no such input.'
            ) }}
        {%- endif -%}
    {%- endif -%}
    {{ return(columns) }}
{%- endmacro %}
