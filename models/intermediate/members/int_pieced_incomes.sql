{{ room('members') }}

-- One row per sheet whose income is not for the year to date: the fiscal year's pieces so far, at a yearly rate.
with pieces as (
    select
        bank_id,
        sheet_date,
        {{ fiscal_year_of('sheet_date') }} as fiscal_year,
        income_period,
        net_income,
        {{ income_months() }} as n_months,
        ({{ months_into_year('month(sheet_date)') }} - 1) % n_months + 1 as n_covered
    from {{ ref('stg_balance_sheets') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    where income_period != 'year_to_date' and net_income is not null
)

select
    bank_id,
    sheet_date,
    if(
        income_period = 'last_12_months',
        net_income,
        12 * (net_income + coalesce(sum(net_income) filter (where n_covered = n_months) over earlier, 0))
        / (n_covered + coalesce(sum(n_covered) filter (where n_covered = n_months) over earlier, 0))
    ) as pieced_income
from pieces
window earlier as (
    partition by bank_id, fiscal_year, income_period order by sheet_date rows between unbounded preceding and 1 preceding
)
