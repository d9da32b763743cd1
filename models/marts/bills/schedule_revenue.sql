{{ room('studies') }}

select
    charges.country,
    fiscal_year,
    method,
    schedule,
    count(payment * local_per_unit) as n_banks,
    count(*) - n_banks as n_banks_left_out,
    sum(payment * local_per_unit) as revenue,
    sum((payment + cross_subsidy) * local_per_unit) as expected_loss,
    {{ finite('revenue / nullif(expected_loss, 0)') }} as revenue_to_expected_loss,
    sum(if(cross_subsidy < 0, 0, cross_subsidy) * local_per_unit) as undercharged_amount,
    sum(if(cross_subsidy > 0, 0, -cross_subsidy) * local_per_unit) as overcharged_amount
from {{ ref('schedule_charges') }} as charges
inner join {{ ref('int_chargeable') }} using (bank_id, fiscal_year, method)
group by charges.country, fiscal_year, method, schedule
