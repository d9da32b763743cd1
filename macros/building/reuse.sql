{#
    A model that reuses its rows opens with a query named `wanted`. Each of its rows has the model's key and a `digest` of all
    the data that the key's result is made from. `reuse` then gives `unbuilt`, the wanted rows that the last build did not make,
    and the rest of the model works on those alone. `own_table` deletes the rows that are no longer wanted and appends the new.

    The model's compiled SQL, which holds its settings, and the code of our functions are added to each digest here. So a child
    may take its parent's `digest` for the parent's rows.

    With `batch_by`, `wanted` also has `n_quotes`, and the unbuilt rows are made in batches, since DuckDB cannot spill a list
    to disk. `listed` has all the wanted rows of the batch, built or not.
#}
{% macro reuse(key, batch_by=[]) -%}
    {%- if not execute -%}{{ config(meta={'key': key, 'batch_by': batch_by}) }}{%- endif -%}
    listed as ({{ all_wanted() }}),

unbuilt as (select * exclude (is_unbuilt) from listed where is_unbuilt)
{%- endmacro %}


{# What a unit test or `dbt show` reads. A build puts a query of its plan in place of this text. #}
{% macro all_wanted() %}{{ return('select *, true as is_unbuilt from wanted') }}{% endmacro %}


{# The unbuilt bank-years, and enough earlier ones to hold the `n_before` quotes that come before them. #}
{% macro unbuilt_with_lead_in(n_before) -%}
    select * from (select *, sum(n_quotes) over (partition by bank_id order by fiscal_year) as n_so_far from listed)
    qualify n_so_far > min(n_so_far - n_quotes) filter (where is_unbuilt) over (partition by bank_id) - {{ n_before }}
{%- endmacro %}


{# A digest of a set of rows. The outer hash keeps a cell that moves to another row from leaving the sum as it was. #}
{% macro rows_digest(cells) -%}
    sum(hash(hash({{ cells }})))
{%- endmacro %}


{# A quote takes up to 1,500 bytes while its batch is built, so a low memory limit shrinks the batches. #}
{% macro quotes_per_batch() -%}
    least({{ assumption('quotes_per_batch') }}, parse_formatted_bytes(current_setting('memory_limit')) // 1500)
{%- endmacro %}
