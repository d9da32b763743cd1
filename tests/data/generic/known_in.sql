{# Every value of the key is a row of the dimension. #}
{% test known_in(model, dimension, key) %}
    select distinct {{ key }} from {{ tested_model() }}
    anti join {{ ref('fairpremium', dimension) }} using ({{ key }})
    where {{ key }} is not null
{% endtest %}
