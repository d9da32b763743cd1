{# The first line of a snapshot. History is off unless it is asked for, and is never marked as ours, so that no build drops it. #}
{% macro history_in_room(name) -%}
    {{ room(name, var('fairpremium_history', false) | string | lower == 'true') }}
{%- endmacro %}


{# The one time of a run, in UTC. #}
{% macro run_time() -%}
    timestamp '{{ run_started_at.strftime("%Y-%m-%d %H:%M:%S") }}'
{%- endmacro %}


{% macro run_date() -%}
    date '{{ run_started_at.strftime("%Y-%m-%d") }}'
{%- endmacro %}


{% macro run_id() -%}
    '{{ invocation_id }}'
{%- endmacro %}


{#
    As dbt's `check` strategy, for the columns in `check_cols`. One that `meta.tolerances` lists has changed only if it has
    moved by more than that SQL, in which `#` is the larger of its two values. The new value is set against the one recorded,
    so small moves cannot add up unseen.
#}
{% macro snapshot_tolerance_strategy(node, recorded, current, model_config, target_exists) %}
    {%- set tolerances, tests = config.get('meta', {}).get('tolerances', {}), [] -%}
    {%- for name in config.get('check_cols') -%}
        {%- set old, new = recorded ~ '.' ~ name, current ~ '.' ~ name -%}
        {%- set moved = 'abs(' ~ new ~ ' - ' ~ old ~ ') > ' ~ tolerances[name] | replace('#', 'greatest(abs(' ~ old ~ '), abs(' ~ new ~ '))')
            if name in tolerances else 'null' -%}
        {%- do tests.append('coalesce(' ~ moved ~ ', ' ~ old ~ ' is distinct from ' ~ new ~ ')') -%}
    {%- endfor -%}
    {{ return({
        'unique_key': config.get('unique_key'),
        'updated_at': run_time(),
        'row_changed': '(' ~ (tests + ['false']) | join(' or ') ~ ')',
        'scd_id': 'hash(' ~ (config.get('unique_key') + [run_id()]) | join(', ') ~ ')',
        'hard_deletes': 'ignore',
    }) }}
{% endmacro %}


{# dbt would end the rows that are gone at the time of the clock, and not at that of the run. #}
{% macro end_rows_that_are_gone() -%}
    {%- if execute -%}
        update {{ this }} as recorded set valid_to = {{ fairpremium.run_time() }}
        where valid_to is null and not exists (
            from ({{ model['compiled_code'] }}
            ) as standing
            where {{ fairpremium.for_each(config.get('unique_key'), 'standing.# = recorded.#', ' and ') }}
        )
    {%- endif -%}
{%- endmacro %}
