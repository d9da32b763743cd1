{# The columns identify a row, and are null only where `nullable` allows. Only rows that share a hash are compared. #}
{% test grain(model, columns, nullable=[]) %}
    {%- set key = columns | join(', ') -%}
    {%- set lacks_key = for_each(columns | reject('in', nullable) | list, ' or # is null', '') -%}
    with suspects as materialized (
        select hash({{ key }}) as fingerprint from {{ tested_model() }}
        group by fingerprint
        having count(*) > 1 or bool_or(false {{ lacks_key }})
    )

    select
        {{ key }},
        count(*) as n_rows
    from {{ tested_model() }}
    where hash({{ key }}) in (select fingerprint from suspects)
    group by all
    having count(*) > 1 {{ lacks_key }}
{% endtest %}
