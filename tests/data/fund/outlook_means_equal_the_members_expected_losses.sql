{{ room('fund') }}

with members as (
    select
        country,
        fiscal_year,
        sum(5 * risk.expected_loss * local_per_unit) as sum_of_members,
        max(least(exposure, members.insured_amount) * local_per_unit) as largest_loss
    from {{ upstream('member_risk') }} as risk
    inner join {{ upstream('int_members') }} as members using (bank_id, fiscal_year, country)
    where is_counted
    group by all
)

-- The margin is one that chance will not exceed. Its last term is for failures too rare to have been drawn.
select
    country,
    fiscal_year,
    horizon_years,
    expected_loss,
    simulated_mean_loss,
    sum_of_members
from {{ ref('fund_outlook') }}
inner join members using (country, fiscal_year)
where (
    (horizon_years != 5 or abs(expected_loss - sum_of_members) <= 1e-9 * expected_loss)
    and abs(simulated_mean_loss - expected_loss)
    <= 8 * simulated_mean_loss_se + 0.01 * expected_loss + 20 * largest_loss / n_draws
) is not true
