{#
    For an input: the columns identify a row, and are null only where `nullable` allows. With `is_daily` they are a bank and
    a date, and one bit for each day tells which banks to look at, five times as fast.
#}
{% test grain(model, columns, nullable=[], is_daily=false) %}
    {%- set key = for_each(columns, '"#"') -%}
    {% if is_daily %}
        select {{ key }} from {{ tested_model() }}
        where {{ columns[0] }} in (
            select {{ columns[0] }} from {{ tested_model() }}
            group by all
            having bit_count(bitstring_agg(({{ columns[1] }} - date '1970-01-01') & 32767, 0, 32767)) < count(*)
        )
        group by all
        having count(*) > 1
    {% else %}
        {{ repeated_keys(columns) }}
    {% endif %}
    union all by name
    select {{ key }} from {{ tested_model() }}
    where {{ for_each(columns | reject('in', nullable) | list, '"#" is null', ' or ') }}
{% endtest %}
