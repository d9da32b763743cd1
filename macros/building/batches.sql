{# A quote takes up to 1,500 bytes while its batch is built, so a low memory limit shrinks the batches. #}
{% macro quotes_per_batch() -%}
    least({{ assumption('quotes_per_batch') }}, parse_formatted_bytes(current_setting('memory_limit')) // 1500)
{%- endmacro %}


{# True for every row outside a batched build, as in a unit test. #}
{% macro in_batch(column='batch') -%}
    (getvariable('fairpremium_batch') is null or {{ column }} = getvariable('fairpremium_batch'))
{%- endmacro %}
