{{ room('validation') }}

{% set edges = [0, 0.001, 0.005, 0.02, 0.1, 0.5, 1] %}

with banded as (
    select
        horizon_years,
        predictor,
        is_in_sample,
        is_positive,
        probability,
        1 + {{ for_each(edges[1:-1], 'if(probability >= #, 1, 0)', ' + ') }} as risk_band
    from {{ ref('int_backtest_scores') }}
    where probability is not null and is_in_pool
)

select
    horizon_years,
    predictor,
    risk_band,
    cast({{ edges }}[risk_band] as double) as probability_from,
    cast({{ edges }}[risk_band + 1] as double) as probability_to,
    bool_or(is_in_sample) as is_in_sample,
    count(*) as n_bank_years,
    sum(probability) as expected_failures,
    count(*) filter (where is_positive) as n_failures
from banded
group by horizon_years, predictor, risk_band
order by horizon_years, predictor, risk_band
