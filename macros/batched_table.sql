{#
    A table built one batch at a time. DuckDB cannot spill a list aggregate to disk, so this bounds memory.
    `meta.batches` names a parent model with a `batch` column, and the model filters with `in_batch()`.
#}
{% materialization batched_table, adapter='duckdb' %}
    {%- set target_relation = this.incorporate(type='table') -%}
    {%- set existing = load_cached_relation(this) -%}
    {%- set parent = ref(config.get('meta')['batches']) -%}
    {%- set found = run_query('select distinct batch from ' ~ parent ~ ' order by batch').columns[0].values() -%}

    {{ run_hooks(pre_hooks) }}
    {% if existing %}{% do adapter.drop_relation(existing) %}{% endif %}
    {% for batch in found or [0] %}
        {% call statement('main') %}
            set variable fairpremium_batch = {{ batch | int }};
            {% if loop.first %}
                {{ create_table_as(false, target_relation, sql) }}
            {% else %}
                insert into {{ target_relation }} by name ({{ sql }});
            {% endif %}
            reset variable fairpremium_batch;
        {% endcall %}
    {% endfor %}
    {% do persist_docs(target_relation, model) %}
    {{ run_hooks(post_hooks) }}
    {{ adapter.commit() }}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}


{# True for every row outside a batched build, as in a unit test. #}
{% macro in_batch(column='batch') -%}
    (getvariable('fairpremium_batch') is null or {{ column }} = getvariable('fairpremium_batch'))
{%- endmacro %}
