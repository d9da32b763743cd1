select
    country,
    policy,
    fiscal_year,
    case
        when n_members = 0 then 'no_members'
        when insured_amount = 0 then 'nothing_insured'
        when opening_fund / insured_amount >= target_ratio then 'target_already_met'
        when outcome.needed_rate > {{ assumption('max_rate_bps') }} / 10000 then 'out_of_reach'
        when outcome.rate < outcome.needed_rate then 'rate_too_low'
        else 'ok'
    end as status,
    rate_source,
    10000 * outcome.rate as rate_bps,
    10000 * outcome.needed_rate as needed_rate_bps,
    10000 * outcome.holding_rate as holding_rate_bps,
    outcome.rate * insured_amount as yearly_target,
    target_source,
    target_ratio,
    target_ratio * insured_amount as target_fund,
    years_to_target,
    confidence,
    n_members,
    insured_amount,
    insured_basis,
    opening_fund,
    opening_fund / nullif(insured_amount, 0) as opening_fund_ratio,
    opening_fund_basis,
    fund_balance_year
from {{ ref('int_fund_paths') }}
order by country, policy
