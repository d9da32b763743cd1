{{ room('bills') }}

-- bill = base x outcome x scale + the rest. Its change is taken one factor at a time, in that order.
with bills as (
    select
        *,
        coalesce(risk_weight, rate_bps) as outcome,
        coalesce(bps_per_weight, 1) / 10000 as scale
    from {{ ref('scorecard_bills') }}
    inner join {{ ref('int_country_dates') }} using (country)
    where fiscal_year between latest_year - 1 and latest_year and rate_basis is not null
),

pairs as (
    select
        now.bank_id,
        now.fiscal_year,
        now.scorecard,
        now.contribution - past.contribution as total_change,
        (now.base - past.base) * past.rate_bps / 10000 as from_base,
        now.base * (now.rate_bps - past.rate_bps) / 10000 as from_rate,
        now.status = 'ok' and past.status = 'ok' as is_comparable,
        if(is_comparable, now.base * now.outcome * (now.scale - past.scale), 0) as from_scale,
        -- What a point of score was worth between the two scores, before any floor, cap or limit.
        now.base * past.scale * if(
            now.score = past.score,
            if(now.unbounded_outcome = now.score, 1, 0),
            (now.unbounded_outcome - past.unbounded_outcome) / (now.score - past.score)
        ) as per_point,
        now.constant - past.constant as constant_change
    from bills as now
    inner join bills as past
        on now.bank_id = past.bank_id and now.scorecard = past.scorecard and now.fiscal_year - 1 = past.fiscal_year
    where now.fiscal_year = now.latest_year
),

by_indicator as (
    select
        pairs.bank_id,
        pairs.fiscal_year,
        pairs.scorecard,
        'indicator' as kind,
        indicator as cause,
        any_value(per_point) * sum(if(points.fiscal_year = pairs.fiscal_year, 1, -1) * weight * coalesce(points.points, 0))
            as amount
    from pairs
    inner join {{ ref('scorecard_points') }} as points
        on pairs.bank_id = points.bank_id and pairs.scorecard = points.scorecard and points.fiscal_year >= pairs.fiscal_year - 1
    where is_comparable and weight != 0
    group by all
),

scores as (
    select
        bank_id,
        scorecard,
        sum(amount) as from_indicators
    from by_indicator
    group by bank_id, scorecard
),

others as (
    select
        bank_id,
        fiscal_year,
        scorecard,
        'other' as kind,
        if(is_comparable, per_point * constant_change, 0) as from_constant,
        unnest(['base', 'constant', 'scale', if(is_comparable, 'bounds', 'status'), 'extras']) as cause,
        unnest([
            from_base,
            from_constant,
            from_scale,
            from_rate - from_scale - from_constant - coalesce(from_indicators, 0),
            total_change - from_base - from_rate
        ]) as amount
    from pairs
    left join scores using (bank_id, scorecard)
)

select * from by_indicator
union all by name
select * exclude (from_constant) from others
