{{ room('studies') }}

-- One row per bank-year still at risk and lead whose outcome the input shows.
-- Only years that ended before the intervention predict it.
select
    bank_id,
    fiscal_year,
    leads.lead_years,
    coalesce(intervention_year <= fiscal_year + lead_years, false) as is_intervened_within,
    if(intervention_year < fiscal_year + lead_years, null, is_intervened_within) as is_intervened_at_lead
from {{ ref('int_year_sheets') }}
inner join {{ ref('int_fates') }} using (bank_id)
left join {{ ref('int_interventions') }} using (bank_id)
cross join (values (1), (2), (3)) as leads (lead_years)
where coalesce(fiscal_year < intervention_year, true) and {{ is_seen('year_end + to_years(lead_years)') }}
