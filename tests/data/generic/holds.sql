{# Each rule is SQL that no row makes false. As in a CHECK constraint, null passes. #}
{% test holds(model, rules) %}
    select
        case
            {% for rule in rules -%}
                when not ({{ rule }}) then '{{ rule | replace("'", "''") }}'
            {% endfor %}
        end as broken_rule,
        *
    from {{ tested_model() }}
    where broken_rule is not null
{% endtest %}
