{{ room('bills') }}

-- Each bill is its rate on its amount, and together they are the target, but for rounding to the smallest unit.
with bills as (
    select
        *,
        coalesce(smallest_unit, 0) as rounding
    from {{ ref('member_bills') }}
    inner join {{ upstream('int_money_units') }} using (country)
)

select
    country,
    policy,
    yearly_target,
    sum(contribution) as billed
from bills
inner join {{ upstream('fund_policy_rates') }} using (country, policy)
group by country, policy, yearly_target, rounding
having (
    abs(billed - yearly_target) <= 1e-10 * yearly_target + rounding / 2
    and abs(sum(flat_contribution) - yearly_target) <= 1e-10 * yearly_target
    and count(*) filter (
        where abs(contribution - bills.rate_bps / 10000 * bills.insured_amount) <= 1e-9 * contribution + rounding
    ) = count(*)
) is not true
