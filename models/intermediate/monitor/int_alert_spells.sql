{{ room('monitor') }}

-- One row per unbroken run of an open bank's readings at or above a band.
with readings as (
    select
        bank_id,
        method,
        band,
        as_of_date,
        premium_bps,
        annual_premium_bps >= band_bps as is_above,
        lag(premium_bps) over history as previous_premium_bps,
        lead(as_of_date) over history as next_date,
        count(*) filter (where annual_premium_bps < band_bps) over history as spell
    from {{ ref('premium_monitor') }}
    cross join {{ ref('int_alert_bands') }}
    where status = 'ok' and not is_closed
    window history as (partition by bank_id, method, band order by as_of_date rows unbounded preceding)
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
where is_above
group by bank_id, method, band, spell
