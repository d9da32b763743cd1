{{ room('monitor') }}

with monitored as (
    select
        bank_id,
        method,
        intervention_date,
        max(as_of_date) as last_reading_date
    from {{ ref('premium_monitor') }}
    inner join {{ ref('int_interventions') }} using (bank_id)
    where
        status = 'ok'
        and as_of_date between intervention_date - {{ assumption('alert_horizon_days') }} and intervention_date - 1
    group by all
)

select
    monitored.bank_id,
    monitored.method,
    bands.band,
    intervention_date,
    last_reading_date,
    started_on as alert_date,
    intervention_date - started_on as days_notice
from monitored
cross join {{ ref('int_alert_bands') }} as bands
left join {{ ref('int_alert_spells') }} as spells
    on
        monitored.bank_id = spells.bank_id
        and monitored.method = spells.method
        and bands.band = spells.band
        and last_reading_date between started_on and last_above_on
