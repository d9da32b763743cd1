{{ room('studies') }}

-- Kaplan-Appio's tables A.1 to A.5: banks by their mean premium over the six years before the crisis.
with means as (
    select
        bank_id,
        method,
        country,
        crisis_year,
        count(*) as n_bank_years,
        avg(premium_bps) as mean_premium_bps,
        {{ is_hit_in_crisis() }} as is_intervened_in_crisis
    from {{ ref('int_priced') }}
    inner join {{ ref('int_crisis_years') }} using (method)
    where fiscal_year between crisis_year - 6 and crisis_year - 1 and intervention_status in ('never', 'before')
    group by bank_id, method, country, crisis_year
)

select
    *,
    rank() over (partition by country, method order by mean_premium_bps desc) as risk_rank
from means
order by country, method, risk_rank, bank_id
