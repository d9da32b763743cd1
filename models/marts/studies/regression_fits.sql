{{ room('studies') }}

select
    spec_id,
    method,
    study,
    model,
    coalesce(outcome, trim(split_part(formula, '~', 1))) as outcome,
    coalesce(predictors, trim(split_part(split_part(formula, '~', 2), '|', 1))) as predictors,
    effects,
    status,
    note,
    n_rows,
    n_rows_left_out,
    n_banks,
    r_squared,
    adjusted_r_squared,
    pseudo_r_squared,
    breusch_pagan,
    breusch_pagan_p_value,
    formula,
    nullif(concat_ws(', ', "sample", 'from ' || first_year, 'to ' || last_year), '') as "sample",
    base_categories,
    is_own
from {{ ref('int_regressions') }}
inner join {{ ref('stg_regression_specs') }} using (spec_id)
order by spec_id, method
