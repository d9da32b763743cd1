{{ config(materialized='own_view') }}

-- The member-years that a fit may learn from.
select
    bank_id,
    sheet_date,
    fiscal_year,
    {{ failure_terms() | map(attribute='name') | join(', ') }},
    n_years_seen,
    cast(closed_in as double) as closed_in
from {{ ref('int_member_ratios') }}
where {{ is_in_failure_sample() }}
