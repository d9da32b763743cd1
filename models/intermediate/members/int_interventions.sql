-- One row per intervened bank: its first intervention.
select
    bank_id,
    country,
    intervention_date,
    kind as intervention_kind,
    {{ fiscal_year_of('intervention_date') }} as intervention_year
from {{ ref('stg_interventions') }}
inner join {{ ref('int_banks') }} using (bank_id)
qualify row_number() over (partition by bank_id order by intervention_date, kind) = 1
