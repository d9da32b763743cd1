{{ room('staging') }}

with source as (
    {{ input_table('ratings') }}
)

select
    * exclude (date),
    date as valid_from
from source
