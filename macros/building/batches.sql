{# A quote takes up to 1,500 bytes while its batch is built, so a low memory limit shrinks the batches. #}
{% macro quotes_per_batch() -%}
    least({{ assumption('quotes_per_batch') }}, parse_formatted_bytes(current_setting('memory_limit')) // 1500)
{%- endmacro %}


{# True for every row outside a batched build, as in a unit test. #}
{% macro in_batch(column='batch') -%}
    (getvariable('fairpremium_batch') is null or {{ column }} = getvariable('fairpremium_batch'))
{%- endmacro %}


{# For a query with the batch's `banks`. They are a range of ids, and saying so lets DuckDB skip the rest of a table. #}
{% macro among_batched_banks() -%}
    bank_id between (select min(banks.bank_id) from banks) and (select max(banks.bank_id) from banks)
{%- endmacro %}
