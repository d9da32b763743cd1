{#
    Every node is addressed in a schema of our own, so that no name of a host project's can clash while parsing.
    A mart's rows are stored in the target schema, where readers look for them, and its node is a view of that table.
#}

{% macro ownership_mark() %}{{ return('Built by fairpremium.') }}{% endmacro %}


{% macro mark_as_ours(relation, kind='table') -%}
    comment on {{ kind }} {{ relation }} is '{{ ownership_mark() }}'
{%- endmacro %}


{# Where a node would be without our schema. A schema that the host project chose for it stands. #}
{% macro shared_place(node) %}
    {%- set schema = generate_schema_name(none, node) | trim if node.config.schema == 'fairpremium' else node.schema -%}
    {{ return(api.Relation.create(node.database, schema, node.alias, 'table')) }}
{% endmacro %}


{% macro is_hosts_node(relation) %}
    {%- if project_name != 'fairpremium' -%}
        {%- for node in graph.nodes.values() if node.package_name != 'fairpremium' and node.relation_name -%}
            {%- if node.relation_name | lower == relation | lower -%}{{ return(true) }}{%- endif -%}
        {%- endfor -%}
    {%- endif -%}
    {{ return(false) }}
{% endmacro %}


{% macro stored_at(node) %}
    {%- set shared = shared_place(node) if node.fqn[1] == 'marts' -%}
    {%- set own = api.Relation.create(node.database, node.schema, node.alias, 'table') -%}
    {{ return(shared if shared and not is_hosts_node(shared) else own) }}
{% endmacro %}


{% macro existing_relations() %}
    {%- set query -%}
        select database_name, schema_name, table_name, kind, coalesce(comment, ''), digest
        from (
            select database_name, schema_name, table_name, 'table' as kind, comment from duckdb_tables()
            union all
            select database_name, schema_name, view_name, 'view', comment from duckdb_views() where not internal
        )
        left join (
            select database_name, schema_name, table_name,
                'x' || left(md5(string_agg(column_name || ' ' || data_type, ',' order by column_index)), 8) as digest
            from duckdb_columns() where not internal group by all
        ) using (database_name, schema_name, table_name)
    {%- endset -%}
    {%- set found = {} -%}
    {%- for database, schema, name, kind, comment, digest in run_query(query).rows -%}
        {%- set key = api.Relation.create(database, schema, name) | lower -%}
        {%- do found.update({key: {'relation': api.Relation.create(database, schema, name), 'kind': kind, 'is_marked': ownership_mark() in comment, 'digest': (digest or '')[1:]}}) -%}
    {%- endfor -%}
    {{ return(found) }}
{% endmacro %}


{# What an earlier build left of the rooms that `only` now leaves out, in the schemas that this build writes to. #}
{% macro stale_relations(existing) %}
    {%- set live, schemas, stale = [], [], [] -%}
    {%- for node in graph.nodes.values() if node.resource_type in ('model', 'seed') and node.package_name == 'fairpremium' -%}
        {%- do live.extend([stored_at(node) | lower, node.relation_name | lower, digests_of(node) | lower]) -%}
        {%- do schemas.extend([stored_at(node).schema | lower, node.schema | lower]) -%}
    {%- endfor -%}
    {%- for key, found in existing.items() if found.is_marked and key not in live -%}
        {%- set is_here = found.relation.schema | lower in schemas and found.relation.database | lower == target.database | lower -%}
        {%- do stale.append(found) if is_here -%}
    {%- endfor -%}
    {{ return(stale) }}
{% endmacro %}


{# Runs before anything is built: stops at a relation that is not ours, and clears away those that would be stale. #}
{% macro prepare_build() %}
    {%- if not execute or flags.WHICH not in ('build', 'run', 'seed', 'retry') -%}{{ return('') }}{%- endif -%}
    {%- set existing, clashes, statements = existing_relations(), [], [] -%}
    {%- for id in selected_resources if id.startswith(('model.fairpremium.', 'seed.fairpremium.')) -%}
        {%- set node = graph.nodes[id] -%}
        {%- set stored, shared = stored_at(node), shared_place(node) -%}
        {%- if loop.first -%}{%- do warn_of_unscoped_vars() -%}{%- endif -%}
        {%- if loop.first and flags.WHICH != 'seed' -%}{%- do refuse_wrong_wiring() -%}{%- endif -%}
        {%- if node.fqn[1] == 'marts' and stored != shared -%}
            {%- do exceptions.warn(shared ~ ' is a model of yours, so fairpremium builds its own as ' ~ stored ~ '.') -%}
        {%- endif -%}
        {%- do statements.append('create schema if not exists ' ~ stored.without_identifier()) -%}
        {%- set needed = [stored | lower, (node.relation_name or '') | lower] -%}
        {%- for place in [node.relation_name or '', shared | string] | unique if place | lower in existing -%}
            {%- set found = existing[place | lower] -%}
            {%- set is_ours = found.is_marked or is_from_first_release(place, node.name, found.digest) -%}
            {%- if place | lower in needed -%}
                {%- do clashes.append(place) if not is_ours -%}
            {%- elif is_ours and not is_hosts_node(place) -%}
                {%- do statements.append('drop ' ~ found.kind ~ ' if exists ' ~ place) -%}
            {%- endif -%}
        {%- endfor -%}
    {%- endfor -%}
    {%- if statements and 'all' not in assumption('only').split(',') and not env_var('FAIRPREMIUM_SCRATCH_BUILD', '') -%}
        {%- for found in stale_relations(existing) -%}
            {%- do statements.append('drop ' ~ found.kind ~ ' if exists ' ~ found.relation) -%}
        {%- endfor -%}
    {%- endif -%}
    {%- if clashes -%}
        {{ exceptions.raise_compiler_error(
            'fairpremium did not make ' ~ clashes | join(', ') ~ ', and never replaces what is not its own. Nothing was '
            ~ 'built. Rename or drop it, or give our marts another schema in dbt_project.yml: '
            ~ 'models: {fairpremium: {marts: {+schema: deposit_insurance}}}'
        ) }}
    {%- endif -%}
    {{ return(statements | unique | join(';\n')) }}
{% endmacro %}
