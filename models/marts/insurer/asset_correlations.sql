{{ config(materialized='batched_table', meta={'batches': 'int_funds'}) }}

with matrix_rows as (
    select
        country,
        fiscal_year,
        method,
        bank_ids,
        n_banks,
        correlations.pairs,
        unnest(range(1, n_banks)) as place
    from {{ ref('int_correlations') }}
    inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
    where {{ in_batch() }}
),

-- The pairs run along the rows of the upper triangle.
located as (
    select
        *,
        (place - 1) * n_banks - place * (place - 1) // 2 as n_earlier_pairs
    from matrix_rows
)

select
    country,
    fiscal_year,
    method,
    bank_ids[place] as bank_id,
    unnest(list_slice(bank_ids, place + 1, n_banks)) as other_bank_id,
    unnest(list_slice(pairs, n_earlier_pairs + 1, n_earlier_pairs + n_banks - place)) as correlation
from located
