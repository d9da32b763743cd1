{#
    How `own_table` builds a model that calls `reuse`. A table beside the model lists the keys and digests that it holds, so that
    a mart needs no column for them. One transaction changes both, so a build that is killed leaves them in step.
#}
{% macro digests_of(node) %}
    {{ return(api.Relation.create(node.database, node.schema, node.alias ~ '__digests', 'table')) }}
{% endmacro %}


{# Lists the wanted rows in the temporary table `fairpremium_plan`, and returns the statements that carry it out. #}
{% macro update_rows(stored, rows) %}
    {%- set key, batch_by, digests = config.get('meta')['key'], config.get('meta')['batch_by'], digests_of(model) -%}
    {%- set columns, dead_share = key | join(', '), none if should_full_refresh() else share_deleted(stored, digests) -%}
    {%- set is_kept = dead_share is not none -%}
    {%- call statement('plan', fetch_result=true) %}
        set variable fairpremium_code = hash(fairpremium_code_digest(), version(), '{{ local_md5(compiled_code) }}');
        create or replace temporary table fairpremium_plan as
        with digested as (
            select * replace (hash(hash(getvariable('fairpremium_code'), {{ columns }}, digest)) as digest)
            from ({{ compiled_code.partition('listed as (' ~ all_wanted())[0].rstrip().rstrip(',') }}
            from wanted)
        )
        select *, {{ 'digest not in (select digest from ' ~ digests ~ ')' if is_kept else 'true' }} as is_unbuilt from digested;
        {%- if batch_by %}
            create or replace temporary table fairpremium_batches as
            select {{ batch_by | join(', ') }},
                sum(sum(n_quotes)) over (order by {{ batch_by | join(', ') }}) // {{ quotes_per_batch() }} as batch
            from fairpremium_plan where is_unbuilt group by {{ batch_by | join(', ') }};
            select distinct batch from fairpremium_batches order by batch
        {%- else %}
            select 0 from fairpremium_plan where is_unbuilt limit 1
        {%- endif %}
    {%- endcall -%}
    {%- set script %}
        {% if is_kept %}
            {% if dead_share > 0.5 %}create or replace table {{ stored }} as from {{ stored }};{% endif %}
            delete from {{ stored }} as held
            using (select {{ columns }} from {{ digests }} where digest not in (select digest from fairpremium_plan)) as gone
            where {{ for_each(key, 'held.# is not distinct from gone.#', ' and ') }};
        {% endif %}
        {% for batch in load_result('plan').table.columns[0].values() or ([] if is_kept else [0]) %}
            {%- set planned = 'from fairpremium_plan' ~ (
                ' semi join (from fairpremium_batches where batch = ' ~ batch | int ~ ') using (' ~ batch_by | join(', ') ~ ')'
                if batch_by
            ) %}
            {{ 'insert into ' ~ stored if is_kept or not loop.first else 'create or replace table ' ~ stored ~ ' as' }}
            ({{ rows.replace(all_wanted(), planned) }}
            );
        {% endfor %}
        create or replace table {{ digests }} as
        select distinct {{ (key + ['digest']) | unique | join(', ') }}, is_unbuilt as is_new,
            '{{ local_md5(compiled_code) }}' as sql_digest, (select count(*) from {{ stored }}) as n_rows
        from fairpremium_plan;
        {{ mark_as_ours(digests) }};
        drop table fairpremium_plan;
        drop table if exists temp.fairpremium_batches;
    {% endset -%}
    {{ return(script) }}
{% endmacro %}


{#
    Deleted rows per live row, which still take space. None if the table cannot be reused: it or its digests are missing, other
    SQL made it, or something else has added or deleted rows.
#}
{% macro share_deleted(stored, digests) %}
    {%- set sizes -%}
        select estimated_size from duckdb_tables() where (database_name, schema_name, table_name) in (
            {%- for table in (stored, digests) %}('{{ table.database }}', '{{ table.schema }}', '{{ table.identifier }}'),{% endfor -%}
        ) order by table_name
    {%- endset -%}
    {%- set found = run_query(sizes).columns[0].values() if load_cached_relation(digests) else [] -%}
    {%- if found | length < 2 -%}{{ return(none) }}{%- endif -%}
    {%- set check -%}
        select {{ found[0] }} / greatest(n_rows, 1) - 1 from (from {{ digests }} limit 1)
        where sql_digest = '{{ local_md5(compiled_code) }}' and n_rows = (select count(*) from {{ stored }})
    {%- endset -%}
    {{ return((run_query(check).columns[0].values() or [none])[0]) }}
{% endmacro %}
