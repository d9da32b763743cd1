select
    country,
    policy,
    yearly_target,
    sum(contribution) as billed
from {{ ref('member_bills') }}
inner join {{ ref('fund_policy_rates') }} using (country, policy)
group by country, policy, yearly_target
having greatest(abs(billed - yearly_target), abs(sum(flat_contribution) - yearly_target)) > 1e-10 * yearly_target
