{#
    A model of costly fits lists what it wants fitted, each with a `fingerprint`: a hash of its key and of all that the
    fit reads, but for the settings. `fairpremium run` offers the last run's rows, if code and settings are the same.
    dbt's incremental models cannot serve: each run builds a new database, and these models are built in batches.
#}
{% macro kept_relation() -%}
    {%- set is_offered = execute and env_var('FAIRPREMIUM_SCRATCH_BUILD', '') -%}
    {{ return(adapter.get_relation(this.database, 'fairpremium_kept', this.identifier) if is_offered else none) }}
{%- endmacro %}


{% macro is_unfitted() -%}
    {%- set kept = kept_relation() -%}
    {{ 'fingerprint not in (select kept.fingerprint from ' ~ kept ~ ' as kept)' if kept else 'true' }}
{%- endmacro %}


{# Follows the model's last select. Joining on a column of the key too lets DuckDB skip other batches' rows. #}
{% macro and_kept_fits(wanted, key, has_batch=false) -%}
    {%- set kept = kept_relation() -%}
    {%- if kept -%}
        union all by name
        select kept.* {{ 'replace (wanted.batch as batch)' if has_batch }}
        from {{ kept }} as kept
        {{ 'inner' if has_batch else 'semi' }} join {{ wanted }} as wanted using ({{ key }}, fingerprint)
    {%- endif -%}
{%- endmacro %}
