{{ room('staging') }}

with source as (
    {{ input_table('ownership') }}
)

select
    * exclude (date),
    date as valid_from
from source
