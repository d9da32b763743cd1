{{ room('market_fund') }}

with wanted as (
    select
        country,
        fiscal_year,
        method,
        bank_ids,
        n_banks,
        n_quotes,
        hash(digest, bank_ids) as digest
    from {{ ref('int_funds') }}
    inner join {{ ref('int_correlations') }} using (country, fiscal_year, method)
),

{{ reuse(['fiscal_year', 'country', 'method'], batch_by=['fiscal_year', 'country']) }},

funds as (
    select
        *,
        row_number() over (order by country, fiscal_year, method) as fund
    from unbuilt
),

members as (
    select
        fund,
        country,
        fiscal_year,
        method,
        unnest(bank_ids) as bank_id,
        unnest(range(n_banks - 1, -1, -1)) as n_banks_after
    from funds
),

estimates as (
    select
        fund,
        unnest(correlations.pairs) as correlation,
        unnest(range(len(correlations.pairs) - 1, -1, -1)) as n_pairs_after
    from {{ ref('int_correlations') }}
    inner join funds using (country, fiscal_year, method)
),

-- Counted from the end, the rows of the upper triangle hold 1, 2, 3 and so on pairs.
pairs as (
    select
        fund,
        correlation,
        cast(floor((sqrt(8 * n_pairs_after + 1) + 1) / 2) as bigint) as after_one,
        n_pairs_after - after_one * (after_one - 1) // 2 as after_other
    from estimates
)

select
    one.country,
    one.fiscal_year,
    one.method,
    one.bank_id,
    other.bank_id as other_bank_id,
    correlation
from pairs
-- Outer joins, which DuckDB keeps in this order. It would pair the members first.
left join members as one on pairs.fund = one.fund and after_one = one.n_banks_after
left join members as other on pairs.fund = other.fund and after_other = other.n_banks_after
