{#
    A table built one batch at a time. DuckDB cannot spill a list aggregate to disk, so this bounds memory.
    `meta.batches` names a parent model with a `batch` column, and the model filters with `in_batch()`.
#}
{% materialization batched_table, adapter='duckdb' %}
    {%- set query = 'select distinct batch from ' ~ ref(config.get('meta')['batches']) ~ ' order by batch' -%}
    {%- set batches = run_query(query).columns[0].values() or [0] -%}
    {%- set relation = start_in_place() -%}
    {% for batch in batches %}
        {% call statement('main') %}
            set variable fairpremium_batch = {{ batch | int }};
            {% if loop.first %}
                {{ create_table_as(false, relation, compiled_code) }}
            {% else %}
                insert into {{ relation }} by name ({{ compiled_code }});
            {% endif %}
            reset variable fairpremium_batch;
        {% endcall %}
    {% endfor %}
    {{ return(finish_in_place(relation)) }}
{% endmaterialization %}


{#
    dbt's own version builds under another name and swaps, which DuckDB's transactions make needless, and
    which costs more than most of these models do. A project that installs this package keeps dbt's own.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set relation = start_in_place() -%}
    {% call statement('main', language=model['language']) -%}
        {{- create_table_as(false, relation, compiled_code, model['language']) }}
    {%- endcall %}
    {{ return(finish_in_place(relation)) }}
{% endmaterialization %}


{% macro start_in_place() %}
    {%- set existing = load_cached_relation(this) -%}
    {{ run_hooks(pre_hooks) }}
    {% if existing %}
        {# A Python model writes through a cursor of its own, which must see the drop as committed. #}
        {% call statement('drop', auto_begin=(model['language'] == 'sql')) %}
            drop {{ existing.type }} {{ existing }}
        {% endcall %}
    {% endif %}
    {{ return(this.incorporate(type='table')) }}
{% endmacro %}


{% macro finish_in_place(relation) %}
    {% do persist_docs(relation, model) %}
    {{ run_hooks(post_hooks) }}
    {% do adapter.commit() %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}


{# A quote takes up to 1,500 bytes while its batch is built, so a low memory limit shrinks the batches. #}
{% macro quotes_per_batch() -%}
    least({{ assumption('quotes_per_batch') }}, parse_formatted_bytes(current_setting('memory_limit')) // 1500)
{%- endmacro %}


{# True for every row outside a batched build, as in a unit test. #}
{% macro in_batch(column='batch') -%}
    (getvariable('fairpremium_batch') is null or {{ column }} = getvariable('fairpremium_batch'))
{%- endmacro %}
