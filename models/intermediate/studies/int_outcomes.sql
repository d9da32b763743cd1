with observed as (
    select greatest(max(fiscal_year), (select max(intervention_year) from {{ ref('int_interventions') }})) as last_year
    from {{ ref('int_priced') }}
    having exists (select 1 from {{ ref('int_interventions') }})
)

-- Only years that ended before the intervention predict it, and only where the outcome has been seen.
select
    bank_id,
    fiscal_year,
    leads.lead_years,
    coalesce(intervention_year <= fiscal_year + lead_years, false) as is_intervened_within,
    if(intervention_year < fiscal_year + lead_years, null, is_intervened_within) as is_intervened_at_lead
from {{ ref('int_year_sheets') }}
left join {{ ref('int_interventions') }} using (bank_id)
cross join observed
cross join (values (1), (2)) as leads (lead_years)
where coalesce(fiscal_year < intervention_year, true) and fiscal_year + lead_years <= last_year
