{{ room('market_fund') }}

-- Its data test reads this.
-- depends_on: {{ ref('fund_contributions') }}
with candidates as (
    select
        country,
        fiscal_year,
        method,
        count(*) as n_candidates
    from {{ ref('bank_year_premiums') }}
    where {{ is_in_business() }}
    group by all
)

select
    measures.* exclude (scenario),
    n_candidates - measures.n_banks as n_banks_left_out,
    n_banks_with_quotes,
    list_avg(correlations.pairs) as mean_correlation,
    least(share_of_top_two, 1) as top_two_share_of_loss,
    n_banks_without_equity
from {{ ref('int_fund_measures') }} as measures
inner join candidates using (country, fiscal_year, method)
inner join {{ ref('int_correlations') }} using (country, fiscal_year, method)
inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
where scenario is null
order by country, fiscal_year, method
