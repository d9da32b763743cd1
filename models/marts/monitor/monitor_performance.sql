{{ room('monitor') }}

with coverage as (
    select max(as_of_date) as last_date from {{ ref('premium_monitor') }}
),

judged as (
    select
        method,
        band,
        last_above_on + {{ assumption('alert_horizon_days') }} as deadline,
        coalesce(intervention_date <= deadline, false) as is_true,
        not is_true and deadline <= last_date as is_false
    from {{ ref('int_alert_spells') }}
    cross join coverage
    left join {{ ref('int_interventions') }} using (bank_id)
    where coalesce(started_on < intervention_date, true)
),

alerts as (
    select
        method,
        band,
        count(*) as n_alerts,
        count(*) filter (where is_true) as n_true_alerts,
        count(*) filter (where is_false) as n_false_alerts
    from judged
    group by all
),

notice as (
    select
        method,
        band,
        count(*) as n_intervened,
        count(days_notice) as n_warned,
        median(days_notice) as median_days_notice
    from {{ ref('intervention_notice') }}
    group by all
)

select
    notice.*,
    coalesce(n_alerts, 0) as n_alerts,
    coalesce(n_true_alerts, 0) as n_true_alerts,
    coalesce(n_false_alerts, 0) as n_false_alerts,
    n_false_alerts / nullif(n_false_alerts + n_true_alerts, 0) as false_alarm_rate
from notice
left join alerts using (method, band)
