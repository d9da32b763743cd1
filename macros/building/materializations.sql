{#
    dbt's own materializations build under another name and swap, which DuckDB's transactions make needless, and which
    costs more than most of these models do. These send one script per model. `prepare_build` has checked the names.
#}

{% materialization own_table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set stored = stored_at(model) -%}
    {{ run_hooks(pre_hooks) if pre_hooks }}
    {% if model['language'] == 'python' %}
        {# A Python model writes through a cursor of its own, which must see the drop as committed. #}
        {% call statement('drop', auto_begin=false) %}drop table if exists {{ stored }}{% endcall %}
        {% call statement('main', language='python') -%}
            {{- create_table_as(false, stored, compiled_code, 'python') }}
        {%- endcall %}
        {% call statement('mark') %}{{ mark_as_ours(stored) }}{% endcall %}
    {% else %}
        {%- set names = model['columns'].keys() | map('tojson') | join(', ') if config.get('contract').enforced -%}
        {%- set rows = 'select ' ~ names ~ ', * exclude (' ~ names ~ ') from (\n' ~ compiled_code ~ '\n)' if names else compiled_code -%}
        {%- set existing = load_cached_relation(this) -%}
        {%- set update = update_rows(stored, rows) if all_wanted() in compiled_code -%}
        {% call statement('main') %}
            {% if existing and (existing.type != 'table' or stored.schema != this.schema) %}
                drop {{ existing.type }} if exists {{ existing }};
            {% endif %}
            {{ update or 'create or replace table ' ~ stored ~ ' as (' ~ rows ~ '\n);' }}
            {% if names %}{{ enforce_contract(stored) }};{% endif %}
            {% if stored.schema != this.schema %}
                create view {{ this }} as from {{ stored }}; {{ mark_as_ours(this, 'view') }};
            {% endif %}
            {{ describe_mart(stored) if names and not env_var('FAIRPREMIUM_SCRATCH_BUILD', '') else mark_as_ours(stored) }}
        {% endcall %}
    {% endif %}
    {{ return(finish_building(stored, 'view' if stored.schema != this.schema else 'table')) }}
{% endmaterialization %}


{% materialization own_view, adapter='duckdb' %}
    {{ run_hooks(pre_hooks) if pre_hooks }}
    {% call statement('main') %}
        create or replace view {{ this }} as ({{ compiled_code }}
        );
        {{ mark_as_ours(this, 'view') }}
    {% endcall %}
    {{ return(finish_building(this.incorporate(type='view'), 'view')) }}
{% endmaterialization %}


{% macro enforce_contract(relation) -%}
    set variable fairpremium_contract = (
        select error('{{ model['name'] }} breaks its contract: ' || column_name || ' is ' || column_type)
        from (describe {{ relation }})
        where lower(column_name || ' ' || column_type) not in (
            {%- for column in model['columns'].values() %}'{{ column['name'] }} {{ column['data_type'] }}',{% endfor -%}
        )
    )
{%- endmacro %}


{# `fairpremium run` skips this, since it comments the tables that it publishes. #}
{% macro describe_mart(relation) -%}
    {%- for column in model['columns'].values() %}
        comment on column {{ relation }}."{{ column['name'] }}" is '{{ column['description'] | replace("'", "''") }}';
    {%- endfor %}
    comment on table {{ relation }} is '{{ model['description'] | replace("'", "''") }} {{ ownership_mark() }}'
{%- endmacro %}


{% macro finish_building(stored, kind) %}
    {% if config.persist_column_docs() %}{% do persist_docs(stored, model, for_relation=false) %}{% endif %}
    {% if config.persist_relation_docs() %}
        {% do run_query(alter_relation_comment(stored, model['description'] ~ ' ' ~ ownership_mark())) %}
    {% endif %}
    {{ run_hooks(post_hooks) if post_hooks }}
    {% do adapter.commit() %}
    {{ return({'relations': [this.incorporate(type=kind)]}) }}
{% endmacro %}
