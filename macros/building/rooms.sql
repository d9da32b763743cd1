{# The values of `only` that bring a room: itself, and those that stand on it. Any brings the checks of the input. #}
{% macro choices_bringing(name) %}
    {%- set rooms, above = var('fairpremium_rooms'), [name] -%}
    {%- for other, below in rooms.items() if below | select('in', above) | list -%}
        {%- do above.append(other) -%}
    {%- endfor -%}
    {{ return(rooms | list if 'quality' in above else above) }}
{% endmacro %}


{% macro is_asked_for(choices) %}
    {{ return(assumption('only').split(',') | select('in', ['all'] + choices) | list | length > 0) }}
{% endmacro %}


{% macro rooms_to_build() %}
    {%- set wanted = [] -%}
    {%- for name in var('fairpremium_rooms') if is_asked_for(choices_bringing(name)) -%}{%- do wanted.append(name) -%}{%- endfor -%}
    {{ return(wanted) }}
{% endmacro %}


{#
    The first line of every model and singular test. `fairpremium run` selects by the tags `only_<room>` just what the var
    would enable, which spares it a parse of the project for each value of `only`.
#}
{% macro room(name, is_on=true) -%}
    {%- if not execute -%}
        {%- set choices = choices_bringing(name) -%}
        {%- set tags = [name] + for_each(choices, 'only_#', ' ').split() -%}
        {%- do tags.append('key_table') if model['name'] in var('fairpremium_key_tables') -%}
        {{- config(group=name, tags=tags, enabled=is_on and is_asked_for(choices)) -}}
    {%- endif -%}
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
