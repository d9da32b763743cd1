{{ room('core') }}

with sheet_gaps as (
    select
        bank_id,
        sheet_date,
        sheet_date - lag(sheet_date) over (partition by bank_id order by sheet_date) as gap_days
    from {{ ref('stg_balance_sheets') }}
),

yearly_reporters as (
    select
        bank_id,
        mode(month(sheet_date) order by sheet_date desc) as reporting_month
    from sheet_gaps
    group by bank_id
    having coalesce(min(gap_days), 365) > 300
)

select
    banks.* exclude (fiscal_year_end_month),
    cast(coalesce(fiscal_year_end_month, reporting_month, 12) as integer) as fiscal_year_end_month,
    cast(row_number() over (order by bank_id) as integer) as bank_no
from {{ ref('stg_banks') }} as banks
left join yearly_reporters using (bank_id)
