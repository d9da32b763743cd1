{{ room('studies') }}

with terms as (
    select
        spec_id,
        method,
        unnest(terms, recursive := true)
    from {{ ref('int_regressions') }}
)

select
    terms.*,
    if(
        term_type != 'constant' and abs(coefficient) < 700
        and (regexp_matches(coalesce(outcome, formula), '^\s*(log_|log\(|log1p\(|ln\()') or model = 'logit'),
        exp(coefficient) - 1,
        null
    ) as proportional_effect
from terms
inner join {{ ref('stg_regression_specs') }} using (spec_id)
