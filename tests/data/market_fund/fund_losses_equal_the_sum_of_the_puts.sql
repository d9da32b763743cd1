{{ room('market_fund') }}

with parts as (
    select
        country,
        fiscal_year,
        method,
        sum(expected_loss) as sum_of_puts,
        sum(shortfall) as sum_of_shortfalls
    from {{ upstream('fund_contributions') }}
    group by all
)

-- The simulated loss is an independent estimate, so it gets a margin that chance will not exceed.
select
    parts.*,
    expected_loss,
    government_cost,
    risk.simulated_loss
from {{ ref('fund_adequacy') }}
left join parts using (country, fiscal_year, method)
inner join {{ upstream('int_fund_risk') }} using (country, fiscal_year, method)
where
    scenario is null
    and status = 'ok'
    and (
        abs(expected_loss - sum_of_puts) <= 1e-6 * expected_loss + 1e-14 * insured_amount
        and abs(risk.simulated_loss - expected_loss) <= 6 * risk.simulated_loss_se + 0.01 * expected_loss
        and (fund_balance is null or abs(sum_of_shortfalls - government_cost) <= 1e-6 * expected_loss)
    ) is not true
