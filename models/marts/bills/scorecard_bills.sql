{{ room('bills') }}

-- A rule that gives risk weights shares out the year's target: its own rate, or the official one, or the one that leads.
with leading_rates as (
    select
        country,
        arg_min(rate_bps, policy != 'hold_target') as leading_rate_bps
    from {{ ref('fund_policy_rates') }}
    where policy in ('hold_target', 'fair_rate') and yearly_target is not null
    group by country
),

dues as (
    select
        *,
        coalesce(stated_total_bps, leading_rate_bps) as total_rate_bps
    from {{ ref('int_scorecard_dues') }}
    left join leading_rates using (country)
),

-- If only the k largest were above the minimum, this scale would meet the target. The lowest of them is the true one.
trials as (
    select
        period_no,
        scorecard_no,
        (
            total_rate_bps * sum(base) over everyone
            - 10000 * least_bill * (count(*) over everyone - count(*) over larger)
        ) / nullif(sum(outcome * base) over larger, 0) as trial_bps
    from dues
    where is_in_pool
    window
        everyone as (partition by period_no, scorecard_no),
        larger as (everyone order by outcome * base desc, member_no asc rows unbounded preceding)
),

scales as (
    select
        period_no,
        scorecard_no,
        cast(printf('%.12e', greatest(min(trial_bps), 0)) as double) as bps_per_weight
    from trials
    group by period_no, scorecard_no
),

bills as (
    select
        *,
        if(is_in_pool, bps_per_weight * outcome, fixed_rate_bps) as rate_bps,
        if(is_in_pool, greatest(rate_bps * base / 10000, least_bill) + extra_charge, fixed_bill) as exact_bill
    from dues
    left join scales using (period_no, scorecard_no)
),

rounded as (
    select
        *,
        {{ shared_in_smallest_units('exact_bill', 'period_no, scorecard_no') }} as contribution
    from bills
    where is_in_pool
    union all
    select
        *,
        {{ to_smallest_unit('exact_bill') }} as contribution
    from bills
    where not is_in_pool
),

versioned as (
    select
        rounded.*,
        constant,
        is_scaled,
        if(is_latest and status = 'ok', {{ nearest_bound('score') }}, null) as nearest
    from rounded
    left join {{ ref('int_scorecard_versions') }} using (scorecard_no, version)
)

select
    bank_id,
    fiscal_year,
    scorecard,
    status,
    score,
    rate_bps,
    base,
    contribution,
    country,
    is_in_force,
    is_assumed,
    rate_basis,
    constant,
    if(is_scaled, outcome, null) as risk_weight,
    if(is_in_pool, bps_per_weight, null) as bps_per_weight,
    free_outcome as unbounded_outcome,
    lowest as floor,
    highest as cap,
    concat_ws(
        ',',
        case
            when status != 'ok' then null
            when outcome != bounded_outcome then 'yearly_limit'
            when bounded_outcome != year_end_outcome then 'mid_year'
            when free_outcome <= floor then 'floor'
            when free_outcome >= cap then 'cap'
        end,
        if(least_bill > 0 and exact_bill <= least_bill + if(is_in_pool, extra_charge, 0), 'minimum_bill', null)
    ) as held_by,
    extra_base,
    extra_charge,
    nearest['bound'] as nearest_threshold,
    nearest['beyond'] as outcome_beyond,
    version,
    mid_year_score,
    mid_outcome as mid_year_outcome
from versioned
