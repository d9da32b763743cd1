{{ room('members') }}

with fits as (
    select
        *,
        if(origin = 'own', 'this input', 'this input, from the shipped coefficients') as source
    from {{ ref('int_failure_fits') }}
    where real_time_year is null
),

-- With several countries, `constant` is the mean of theirs.
learnt as (
    select
        ratio_set,
        years_ahead,
        n_bank_years,
        n_closures,
        first_year,
        last_year,
        source,
        origin,
        if(len(countries) > 1, list_transform(countries, lambda country: 'constant in ' || country), []) as levels,
        unnest(list_concat(['constant'], terms, levels)) as term,
        unnest(list_concat([mean_constant], coefficients, list_resize(constants, len(levels)))) as coefficient,
        unnest(list_concat(standard_errors, list_resize(constant_errors, len(levels)))) as standard_error,
        unnest(clustered_errors) as year_clustered_se
    from fits
),

-- A year ahead that the input cannot show keeps the shipped fit.
in_use as (
    select * exclude (levels) from learnt
    union all by name
    select
        * exclude (term_mean, term_sd),
        'shipped' as origin
    from {{ ref('shipped_coefficients') }}
    anti join fits using (ratio_set, years_ahead)
)

select
    *,
    coefficient = 0 and standard_error is null as is_held_at_zero
from in_use
order by ratio_set, years_ahead, term
