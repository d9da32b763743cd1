{{ room('bills') }}

-- bill_changes takes `bounds` and `extras` as what is left over. Here both are worked out from the two bills instead.
with bills as (
    select
        *,
        coalesce(risk_weight, rate_bps) as outcome,
        coalesce(bps_per_weight, 1) / 10000 as scale,
        contains(held_by, 'minimum_bill') as is_at_minimum
    from {{ upstream('scorecard_bills') }}
),

changes as (
    select
        bank_id,
        fiscal_year,
        scorecard,
        sum(amount) filter (where kind = 'indicator' or cause not in ('bounds', 'extras')) as from_causes,
        sum(amount) as from_all
    from {{ ref('bill_changes') }}
    group by all
),

compared as (
    select
        changes.*,
        now.contribution - past.contribution as total_change,
        now.base * past.scale as per_outcome,
        if(now.score = past.score, 0, now.unbounded_outcome - past.unbounded_outcome) as free_move,
        if(now.status = 'ok' and past.status = 'ok', per_outcome * (now.outcome - past.outcome - free_move), 0) as from_bounds,
        now.extra_charge - past.extra_charge as from_extras,
        now.is_at_minimum or past.is_at_minimum as is_at_minimum,
        1e-9 * (now.contribution + past.contribution) as tolerance,
        -- Bills are rounded to the smallest unit, and scores to 1e-9.
        2 * coalesce(smallest_unit, 0)
        + 1e-8 * per_outcome * (1 + coalesce(abs(free_move / nullif(now.score - past.score, 0)), 0)) as rounding
    from changes
    inner join bills as now using (bank_id, fiscal_year, scorecard)
    inner join bills as past
        on now.bank_id = past.bank_id and now.scorecard = past.scorecard and now.fiscal_year - 1 = past.fiscal_year
    inner join {{ upstream('int_money_units') }} as units on now.country = units.country
)

select * from compared
where (
    abs(from_all - total_change) <= tolerance
    and (is_at_minimum or abs(from_causes + from_bounds + from_extras - total_change) <= tolerance + rounding)
) is not true
