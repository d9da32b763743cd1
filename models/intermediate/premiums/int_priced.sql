{{ room('premiums') }}

-- One row per priced bank-year and method, with its sheet, its owner and its place before or after an intervention.
select
    premiums.* exclude (status),
    sheets.* exclude (bank_id, fiscal_year, country, currency, debt, dividends, standing),
    ownership.* exclude (bank_id, fiscal_year),
    intervention_year,
    {{ intervention_status() }} as intervention_status
from {{ ref('bank_year_premiums') }} as premiums
inner join {{ ref('int_year_sheets') }} as sheets using (bank_id, fiscal_year)
inner join {{ ref('int_ownership') }} as ownership using (bank_id, fiscal_year)
left join {{ ref('int_interventions') }} using (bank_id)
where status = 'ok'
order by bank_id, fiscal_year, method
