{{ room('premiums') }}

select
    premiums.*,
    bank_name,
    bank_type,
    country_name,
    ownership_class,
    ownership_band,
    ownership.is_group_affiliated,
    {{ intervention_status() }} as intervention_status,
    premiums.debt * usd_per_unit as debt_usd,
    money_unit as debt_unit,
    opening_ownership_class,
    opening_ownership_band,
    sheet_date,
    total_assets,
    total_deposits,
    book_equity,
    moves.* exclude (bank_id, fiscal_year, method)
from {{ ref('bank_year_premiums') }} as premiums
inner join {{ ref('int_year_sheets') }} using (bank_id, fiscal_year)
inner join {{ ref('int_ownership') }} as ownership using (bank_id, fiscal_year)
inner join {{ ref('int_banks') }} using (bank_id)
inner join {{ ref('dim_countries') }} as countries on premiums.country = countries.country
left join {{ ref('int_premium_moves') }} as moves using (bank_id, fiscal_year, method)
left join {{ ref('int_interventions') }} using (bank_id)
order by bank_id, fiscal_year, method
