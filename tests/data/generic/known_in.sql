{# Every value of the key is a row of the dimension, which is a model upstream. #}
{% test known_in(model, dimension, key) %}
    select distinct {{ key }} from {{ tested_model() }}
    anti join {{ upstream(dimension) }} using ({{ key }})
    where {{ key }} is not null
{% endtest %}
