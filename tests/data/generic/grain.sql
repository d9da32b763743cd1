{# The columns identify a row, and are null only where `nullable` allows. #}
{% test grain(model, columns, nullable=[]) %}
    select
        {{ columns | join(', ') }},
        count(*) as n_rows
    from {{ tested_model() }}
    group by all
    having count(*) > 1{% for column in columns if column not in nullable %} or {{ column }} is null{% endfor %}
{% endtest %}
