{{ room('fund') }}

select
    country,
    policy,
    fiscal_year,
    case
        when n_members = 0 then 'no_members'
        when insured_amount = 0 then 'nothing_insured'
        when outcome.needed_rate > {{ assumption('max_rate_bps') }} / 10000 then 'out_of_reach'
        when opening_fund / insured_amount >= target_ratio then 'target_already_met'
        when outcome.usual_rate < outcome.needed_rate then 'rate_too_low'
        else 'ok'
    end as status,
    rate_source,
    10000 * outcome.rate as rate_bps,
    10000 * outcome.needed_rate as needed_rate_bps,
    10000 * outcome.holding_rate as holding_rate_bps,
    -- Where the search for a rate merely ended at the highest allowed, there is nothing to bill.
    if(status = 'out_of_reach' and given_rate is null, null, outcome.rate * insured_amount) as yearly_target,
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
    fund_balance_year,
    fund_balance,
    known_costs,
    n_uncosted_closures,
    recent_deposit_growth,
    10000 * outcome.usual_rate as usual_rate_bps,
    10000 * outcome.todays_rate as todays_rate_bps,
    10000 * outcome.long_run_rate as long_run_rate_bps,
    10000 * outcome.long_run_reaching_rate as long_run_reaching_rate_bps,
    10000 * fair_rate as todays_loss_bps,
    10000 * long_run_rate as long_run_loss_bps,
    outcome.rate < greatest(fair_rate, long_run_rate) * (1 - 1e-9) as is_below_expected_loss,
    1 - outcome.long_run[10].exhaustion as survival_probability,
    outcome.target_survival as target_survival_probability,
    coalesce(rate_below_floor, rate_above_target) is not null as is_stepped,
    estimated_costs
from {{ ref('int_fund_paths') }}
order by country, policy
