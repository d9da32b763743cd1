{{ room('premiums') }}

with years as (
    select
        bank_id,
        min(fiscal_year) as first_priced_year,
        max(fiscal_year) as last_priced_year,
        arg_max(ownership_class, fiscal_year) as ownership_class
    from {{ ref('int_priced') }}
    group by bank_id
)

select
    bank_id,
    coalesce(bank_name, bank_id) as bank_name,
    banks.country,
    currency,
    bank_type,
    fiscal_year_end_month,
    coalesce(ownership_class, 'unknown') as ownership_class,
    intervention_date,
    intervention_kind,
    first_priced_year,
    last_priced_year,
    present_standing as standing,
    closed_on,
    left_out_as,
    left_out_share,
    left_out_amount
from {{ ref('int_banks') }} as banks
left join years using (bank_id)
left join {{ ref('int_interventions') }} using (bank_id)
left join {{ ref('int_fates') }} using (bank_id)
left join {{ ref('int_left_out') }} using (bank_id)
order by bank_id
