{# The rooms that `only` names, and all that they stand on. #}
{% macro rooms_to_build() %}
    {%- set rooms, asked = var('fairpremium_rooms'), assumption('only').split(',') -%}
    {%- set wanted = rooms | list if 'all' in asked else asked + ['quality'] -%}
    {%- for name in rooms | list | reverse if name in wanted -%}
        {%- do wanted.extend(rooms[name]) -%}
    {%- endfor -%}
    {{ return(rooms | select('in', wanted) | list) }}
{% endmacro %}


{# The first line of every model and singular test. #}
{% macro room(name) -%}
    {%- if not execute -%}{{ config(group=name, tags=[name], enabled=name in rooms_to_build()) }}{%- endif -%}
{%- endmacro %}


{#
    For a data test: a model from which the tested one descends. dbt runs a test as soon as any one of its refs is
    selected, so a second ref would run it on tables that were not built.
#}
{% macro upstream(name) -%}
    {{ upstream_node(name).relation_name if execute }}
{%- endmacro %}


{% macro upstream_node(name) %}
    {{ return(graph.nodes.get('model.fairpremium.' ~ name) or graph.nodes.get('seed.fairpremium.' ~ name)) }}
{% endmacro %}
