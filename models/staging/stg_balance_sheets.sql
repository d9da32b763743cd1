{{ room('staging') }}

-- Its data test reads this.
-- depends_on: {{ ref('stg_banks') }}
with source as (
    {{ input_table('balance_sheets') }}
)

select
    * exclude (date, total_liabilities, total_assets, book_equity),
    date as sheet_date,
    coalesce(total_liabilities, total_assets - book_equity) as total_liabilities,
    coalesce(total_assets, total_liabilities + book_equity) as total_assets,
    coalesce(book_equity, total_assets - total_liabilities) as book_equity
from source
