with own as (
    select
        ratio_set,
        years_ahead,
        unnest(terms) as term,
        unnest(coefficients) as coefficient,
        unnest(standard_errors) as standard_error,
        unnest(clustered_errors) as year_clustered_se,
        n_bank_years,
        n_closures,
        first_year,
        last_year,
        'this input' as source
    from {{ ref('int_failure_fits') }}
    where real_time_year is null
),

-- A year ahead with too few closures of the user's own keeps the shipped fit.
in_use as (
    select
        *,
        'own' as origin
    from own
    union all by name
    select
        *,
        'shipped' as origin
    from {{ ref('shipped_coefficients') }}
    anti join own using (ratio_set, years_ahead)
)

select
    *,
    coefficient = 0 and term != 'constant' as is_held_at_zero
from in_use
order by ratio_set, years_ahead, term
