{# The relation that dbt passes to a generic test is the host project's, if that has a model of the same name. #}
{% macro tested_model() -%}
    {{ builtins.ref('fairpremium', context['model']['file_key_name'].split('.')[1]) }}
{%- endmacro %}


{% macro tested_columns() %}
    {{ return(graph.nodes[context['model']['attached_node']].columns if execute else {}) }}
{% endmacro %}


{# Never null: two empty figures agree, and an empty one differs from any number. #}
{% macro agree(one, other, tolerance=1e-8) -%}
    coalesce(
        ({{ one }}) is not distinct from ({{ other }})
        or abs(({{ one }})::double - ({{ other }})::double) < {{ tolerance }} * (abs(({{ other }})::double) + 0.1),
        false
    )
{%- endmacro %}


{# Why a row fails: the first of `faults`, which maps words to SQL, that is true of it. #}
{% macro first_fault(faults) -%}
    case
        {%- for words, condition in faults.items() %}
        when {{ condition }} then '{{ words | replace("'", "''") }}'
        {%- endfor %}
        when false then ''
    end
{%- endmacro %}


{# Only rows that share a hash are compared, which spares grouping a large table by text. #}
{% macro repeated_keys(columns) -%}
    {%- set key = for_each(columns, '"#"') -%}
    select {{ key }}, count(*) as n_rows
    from {{ tested_model() }}
    where hash({{ key }}) in (select hash({{ key }}) from {{ tested_model() }} group by all having count(*) > 1)
    group by all
    having count(*) > 1
{%- endmacro %}
