{{ config(meta={'batches': 'int_funds'}) }}

with funds as (
    select
        *,
        row_number() over (order by country, fiscal_year, method) as fund
    from {{ ref('int_funds') }}
    where {{ in_batch() }}
),

members as (
    select
        fund,
        n_banks,
        unnest(bank_ids) as bank_id,
        unnest(range(1, n_banks + 1)) as place
    from funds
),

pairs as (
    select
        fund,
        one.bank_id,
        other.bank_id as other_bank_id,
        {{ pair_place('one.place', 'other.place', 'one.n_banks') }} as pair
    from members as one
    inner join members as other using (fund)
    where one.place < other.place
),

estimates as (
    select
        fund,
        country,
        fiscal_year,
        method,
        unnest(correlations.pairs) as correlation,
        unnest(range(1, len(correlations.pairs) + 1)) as pair
    from {{ ref('int_correlations') }}
    inner join funds using (country, fiscal_year, method)
)

select
    country,
    fiscal_year,
    method,
    bank_id,
    other_bank_id,
    correlation
from estimates
inner join pairs using (fund, pair)
