{{ room('monitor') }}

-- One row per unbroken run of an open bank's readings at or above a band. A gap in the market's quotes breaks a run.
with measured as (
    {{ alert_readings(ref('premium_monitor')) }}
),

followed as (
    select
        *,
        if(
            lag(as_of_date) over history >= coalesce(quotes_resumed_on, date '0001-01-01'), lag(premium_bps) over history, null
        ) as previous_premium_bps,
        lead(as_of_date) over history as next_date,
        count(*) filter (where annual_premium_bps < {{ assumption('watch_bps') }}) over history as watch_spell,
        count(*) filter (where annual_premium_bps < {{ assumption('alarm_bps') }}) over history as alarm_spell
    from measured
    window history as (partition by bank_id, method order by as_of_date rows unbounded preceding)
),

readings as (
    select
        *,
        if(band = 'watch', watch_spell, alarm_spell) as spell
    from followed
    inner join {{ ref('int_alert_bands') }} on annual_premium_bps >= band_bps
)

select
    bank_id,
    method,
    band,
    min(as_of_date) as started_on,
    max(as_of_date) as last_above_on,
    arg_max_null(next_date, as_of_date) as ended_on,
    arg_min(premium_bps, as_of_date) as premium_bps,
    arg_min_null(previous_premium_bps, as_of_date) as previous_premium_bps
from readings
group by bank_id, method, band, quotes_resumed_on, spell
