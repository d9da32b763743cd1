{{ room('quality') }}

-- One row per sheet: its place among its country's of that date, in the order of the input, and the sums up to it.
with listed as (
    select
        row_number() over () as row_no,
        bank_id,
        sheet_date,
        coalesce(total_assets, total_liabilities) as amount,
        coalesce(book_equity, 0) as capital
    from {{ ref('stg_balance_sheets') }}
)

select
    country,
    sheet_date,
    bank_id,
    amount,
    capital,
    row_number() over so_far as place,
    sum(amount) over so_far as amount_so_far,
    sum(capital) over so_far as capital_so_far,
    lag(amount) over so_far as amount_above,
    lead(amount) over so_far as amount_below
from listed
inner join {{ ref('int_banks') }} using (bank_id)
where amount > 0 and isfinite(amount + capital)
window so_far as (partition by country, sheet_date order by row_no rows unbounded preceding)
