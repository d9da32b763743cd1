{{ room('monitor') }}

with measured as (
    {{ alert_readings(ref('premium_monitor')) }}
),

intervened as (
    select
        bank_id,
        intervention_date,
        cast(intervention_date - interval 2 year as date) as watched_from
    from {{ ref('int_interventions') }}
),

earlier as (
    select * from measured
    inner join intervened using (bank_id)
    where as_of_date < intervention_date
    qualify max(as_of_date) over (partition by bank_id, method) >= intervention_date - {{ assumption('alert_horizon_days') }}
),

ranks as (
    select
        bank_id,
        method,
        as_of_date,
        rank() over (partition by country, as_of_date, method order by premium_bps desc) as risk_rank
    from measured
    semi join earlier using (country, as_of_date, method)
),

records as (
    select
        bank_id,
        method,
        band,
        intervention_date,
        max(as_of_date) as last_reading_date,
        min(as_of_date) filter (where as_of_date >= watched_from and annual_premium_bps >= band_bps) as first_alert_date,
        count(distinct last_day(as_of_date)) filter (where as_of_date >= watched_from and annual_premium_bps >= band_bps)
            as months_in_alert,
        min(risk_rank) filter (where as_of_date >= watched_from) as best_rank
    from earlier
    inner join ranks using (bank_id, method, as_of_date)
    cross join {{ ref('int_alert_bands') }}
    group by bank_id, method, band, intervention_date
)

-- An alert that stands at the first reading, of the data or after a gap, may have begun before it.
select
    records.bank_id,
    records.method,
    records.band,
    intervention_date,
    last_reading_date,
    standing.started_on as alert_date,
    intervention_date - standing.started_on as days_notice,
    standing.started_on is not null and standing.previous_premium_bps is null as is_at_least,
    first_alert_date,
    intervention_date - first_alert_date as days_since_first_alert,
    coalesce(earliest.started_on < first_alert_date or earliest.previous_premium_bps is null, false)
    and first_alert_date is not null as is_first_alert_at_least,
    months_in_alert,
    best_rank
from records
{% for spell, day in [('standing', 'last_reading_date'), ('earliest', 'first_alert_date')] -%}
    left join {{ ref('int_alert_spells') }} as {{ spell }}
        on
            records.bank_id = {{ spell }}.bank_id
            and records.method = {{ spell }}.method
            and records.band = {{ spell }}.band
            and {{ day }} between {{ spell }}.started_on and {{ spell }}.last_above_on
{% endfor %}
