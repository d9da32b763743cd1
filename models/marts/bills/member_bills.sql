{{ room('bills') }}

-- The form of the EBA's guidelines: rate x insured amount x risk weight x an adjustment that makes the bills add up.
-- One that has left since its last sheet is listed with no bill.
with members as (
    select * from {{ ref('int_risk_weights') }}
),

totals as (
    select
        country,
        nullif(fsum(billed_amount), 0) as total_amount,
        nullif(fsum(billed_amount * risk_weight), 0) as total_weighted
    from members
    group by country
),

exact as (
    select
        members.*,
        policy,
        smallest_unit,
        10000 * yearly_target * risk_weight / total_weighted as rate_bps,
        yearly_target * risk_weight * billed_amount / total_weighted as exact_bill,
        yearly_target * billed_amount / total_amount as flat_contribution
    from members
    inner join totals using (country)
    inner join {{ ref('fund_policy_rates') }} using (country)
    inner join {{ ref('int_money_units') }} using (country)
    -- The scorecard's own bills are in scorecard_bills.
    where yearly_target is not null and rate_source != 'scorecard'
)

select
    bank_id,
    country,
    policy,
    fiscal_year,
    status,
    billed_amount as insured_amount,
    insured_basis,
    fair_rate_bps,
    cast(risk_weight as double) as risk_weight,
    rate_bps,
    {{ shared_in_smallest_units('exact_bill', 'country, policy') }} as contribution,
    flat_contribution,
    contribution - flat_contribution as extra_over_flat,
    weight_basis,
    cast(weight_on_chance_alone as double) as weight_on_chance_alone,
    compared_rate_bps,
    system_rate_bps
from exact
order by country, policy, bank_id
