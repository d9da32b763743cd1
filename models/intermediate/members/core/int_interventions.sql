{{ room('core') }}

-- One row per intervened bank: its first intervention.
select
    bank_id,
    country,
    intervention_date,
    kind as intervention_kind,
    {{ fiscal_year_of('intervention_date') }} as intervention_year
from {{ ref('int_events') }}
inner join {{ ref('int_banks') }} using (bank_id)
where not is_voluntary
qualify row_number() over (partition by bank_id order by intervention_date, kind) = 1
