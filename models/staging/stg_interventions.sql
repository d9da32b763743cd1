{{ room('staging') }}

with source as (
    {{ input_table('interventions') }}
)

select
    * exclude (date),
    date as intervention_date
from source
