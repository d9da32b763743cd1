{% macro digested_inputs() %}
    {{ return([
        'banks', 'balance_sheets', 'market_data', 'equity_summaries', 'ownership', 'bank_groups', 'interventions',
        'excluded_days', 'ratings', 'production', 'bank_figures', 'country_years', 'schemes', 'loss_history', 'fund_policies',
        'failure_terms', 'regression_specs', 'rate_schedules', 'capital_classes', 'stress_scenarios', 'sensitivity_grid',
        'scorecards',
    ]) }}
{% endmacro %}


{#
    SQL for a digest of every input's rows, in any order. It leaves out the columns that nothing reads, such as a time of
    loading. `fairpremium run` has just read the files whose checksums it records, so it needs none.
#}
{% macro input_digest() -%}
    {%- set parts = [] -%}
    {%- for name in digested_inputs() -%}
        {%- set relation = input_relation(name) -%}
        {%- if execute and not env_var('FAIRPREMIUM_SCRATCH_BUILD', '') -%}
            {%- set contract, cells = input_contracts()[name], [] -%}
            {%- set takes_any_column = contract.config.meta.get('prefixes') or name == 'country_years' -%}
            {%- for column in input_columns(name) | sort if takes_any_column or column | lower in contract.columns -%}
                {%- do cells.append('"' ~ column | replace('"', '""') ~ '"') -%}
            {%- endfor -%}
            {%- if cells -%}
                {%- set heading = name ~ ' ' ~ local_md5(cells | join | lower) ~ ' ' -%}
                {%- do parts.append("(select '" ~ heading ~ "' || " ~ rows_digest(cells | join(', ')) ~ ' from ' ~ relation ~ ')') -%}
            {%- endif -%}
        {%- endif -%}
    {%- endfor -%}
    {{ "concat_ws('|', " ~ parts | join(', ') ~ ')' if parts else 'null' }}
{%- endmacro %}
