{{ room('monitor') }}

with moves as (
    select
        bank_id,
        as_of_date,
        method,
        country,
        premium_bps,
        lag(premium_bps) over (partition by bank_id, method, quotes_resumed_on order by as_of_date) as previous_premium_bps,
        ln((1 + premium_bps) / (1 + previous_premium_bps)) as move
    from {{ ref('premium_monitor') }}
    where status = 'ok' and not is_closed
),

peers as (
    select
        country,
        as_of_date,
        method,
        median(move) as peer_move
    from moves
    group by all
    having count(move) >= 3
)

select
    bank_id,
    as_of_date,
    method,
    'peer_jump' as alert,
    country,
    premium_bps,
    previous_premium_bps,
    null as ended_on
from moves
inner join peers using (country, as_of_date, method)
where move - greatest(peer_move, 0) > ln({{ assumption('peer_jump_factor') }})
union all
select
    bank_id,
    started_on as as_of_date,
    method,
    band as alert,
    country,
    premium_bps,
    previous_premium_bps,
    ended_on
from {{ ref('int_alert_spells') }}
inner join {{ ref('int_banks') }} using (bank_id)
where method != 'loan_book'
