{{ room('staging') }}

with source as (
    {{ input_table('equity_summaries') }}
)

select
    * exclude (date),
    date as valuation_date
from source
