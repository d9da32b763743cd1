with candidates as (
    select
        country,
        fiscal_year,
        method,
        count(*) as n_candidates
    from {{ ref('bank_year_premiums') }}
    group by all
)

select
    measures.* exclude (scenario),
    n_candidates - n_banks as n_banks_left_out,
    n_banks_with_quotes,
    list_avg(correlations.pairs) as mean_correlation
from {{ ref('int_fund_measures') }} as measures
inner join candidates using (country, fiscal_year, method)
inner join {{ ref('int_correlations') }} using (country, fiscal_year, method)
where scenario is null
order by country, fiscal_year, method
