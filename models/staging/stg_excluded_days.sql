{{ room('staging') }}

with source as (
    {{ input_table('excluded_days') }}
)

select
    * exclude (date),
    date as quote_date
from source
