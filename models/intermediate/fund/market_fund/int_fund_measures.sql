{{ room('market_fund') }}

-- One row per fund and scenario, with the simulation's lists spelled out.
select
    country,
    fiscal_year,
    method,
    scenario,
    risk.status,
    n_banks,
    insured_amount,
    insured_basis,
    risk.expected_loss,
    fund_balance,
    target_ratio,
    target_fund,
    {% for name, fund, place in [('fund', 'fund_balance', 1), ('target', 'target_fund', 2)] -%}
        if({{ fund }} is null, null, risk.coverages[{{ place }}]) as {{ name }}_coverage,
        if({{ fund }} is null, null, risk.coverage_ses[{{ place }}]) as {{ name }}_coverage_se,
        if({{ fund }} is null, null, risk.exhaustion_probabilities[{{ place }}]) as {{ name }}_exhaustion_probability,
        if({{ fund }} is null, null, risk.exhaustion_ses[{{ place }}]) as {{ name }}_exhaustion_probability_se,
    {% endfor -%}
    (1 - fund_coverage) * risk.expected_loss as government_cost,
    risk.reserves[list_position(coverage_ratios, 0.99)] as reserve_99,
    reserve_99 / insured_amount as reserve_ratio_99,
    risk.n_draws,
    fund_balance_year
from {{ ref('int_fund_risk') }}
inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
