{{ room('fund') }}

with members as (
    select
        country,
        fiscal_year,
        bank_id,
        exposure * local_per_unit as total_assets,
        members.insured_amount * local_per_unit as insured_amount,
        members.insured_basis,
        chance_within_5 as failure_probability_5y,
        loss_rate,
        loss_if_closed * local_per_unit as loss_if_closed,
        funds.insured_amount as system_insured,
        opening_fund,
        opening_fund + coalesce(credit_line, 0) as cash,
        fund_balance_year
    from {{ ref('int_members') }} as members
    inner join {{ ref('int_opening_funds') }} as funds using (country, fiscal_year)
    where is_current
)

select
    * exclude (system_insured, opening_fund, cash),
    row_number() over by_size as size_rank,
    loss_if_closed / nullif(system_insured, 0) as share_of_system_insured,
    if(fund_balance_year is null, null, opening_fund - loss_if_closed) as fund_after_loss,
    if(fund_balance_year is null, null, cash - insured_amount) as cash_after_payout,
    if(fund_balance_year is null, null, cash >= sum(insured_amount) over by_size) as is_payable_with_larger
from members
window by_size as (partition by country order by total_assets desc, bank_id asc)
qualify size_rank <= 10
order by country, size_rank
