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
)

select
    bank_id,
    country,
    policy,
    members.fiscal_year,
    members.status,
    billed_amount as insured_amount,
    members.insured_basis,
    fair_rate_bps,
    cast(risk_weight as double) as risk_weight,
    10000 * yearly_target * risk_weight / total_weighted as rate_bps,
    yearly_target * risk_weight * billed_amount / total_weighted as contribution,
    yearly_target * billed_amount / total_amount as flat_contribution,
    contribution - flat_contribution as extra_over_flat,
    weight_basis,
    cast(weight_on_chance_alone as double) as weight_on_chance_alone
from members
inner join totals using (country)
inner join {{ ref('fund_policy_rates') }} using (country)
where yearly_target is not null
order by country, policy, bank_id
