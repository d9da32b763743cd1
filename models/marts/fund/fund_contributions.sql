{{ room('market_fund') }}

with parts as (
    select
        country,
        fiscal_year,
        method,
        reference_fund,
        unnest(bank_ids) as bank_id,
        unnest(risk.shortfalls) as shortfall
    from {{ ref('int_fund_risk') }}
    inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
    where scenario is null
)

select
    bank_id,
    fiscal_year,
    method,
    parts.country,
    local_insured as insured_amount,
    insured_basis,
    premium_bps / 10000 * local_insured as expected_loss,
    reference_fund,
    shortfall,
    shortfall / nullif(sum(shortfall) over (partition by parts.country, fiscal_year, method), 0) as share_of_shortfall
from parts
inner join {{ ref('int_fund_members') }} using (bank_id, fiscal_year, method)
