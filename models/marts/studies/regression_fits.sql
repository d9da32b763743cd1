{{ room('studies') }}

select
    spec_id,
    method,
    study,
    model,
    outcome,
    predictors,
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
    breusch_pagan_p_value
from {{ ref('int_regressions') }}
inner join {{ ref('stg_regression_specs') }} using (spec_id)
order by spec_id, method
