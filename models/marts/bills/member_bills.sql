-- The form of the EBA's guidelines: rate x insured amount x risk weight x an adjustment that makes the bills add up.
with members as (
    select
        bank_id,
        country,
        fiscal_year,
        -- One that has been closed since its last sheet is listed, and the others pay its part.
        if({{ is_in_business('present_standing') }}, 'ok', present_standing) as status,
        if({{ is_in_business('present_standing') }}, members.insured_amount * local_per_unit, 0) as billed_amount,
        members.insured_basis,
        fair_rate_bps,
        least(
            greatest(coalesce(fair_rate_bps / nullif(10000 * fair_rate, 0), 1), {{ assumption('risk_weight_floor') }}),
            {{ assumption('risk_weight_cap') }}
        ) as risk_weight
    from {{ ref('int_members') }} as members
    inner join {{ ref('int_opening_funds') }} using (country, fiscal_year)
    inner join {{ ref('int_fates') }} using (bank_id)
    where members.insured_amount * local_per_unit is not null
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
    risk_weight,
    10000 * yearly_target * risk_weight / total_weighted as rate_bps,
    yearly_target * risk_weight * billed_amount / total_weighted as contribution,
    yearly_target * billed_amount / total_amount as flat_contribution,
    contribution - flat_contribution as extra_over_flat
from members
inner join totals using (country)
inner join {{ ref('fund_policy_rates') }} using (country)
where yearly_target is not null
order by country, policy, bank_id
