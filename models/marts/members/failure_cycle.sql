{{ room('members') }}

with own_years as (
    select distinct years_ahead from {{ ref('failure_coefficients') }}
    where origin = 'own'
),

years as (
    select
        years_ahead,
        country,
        fiscal_year,
        list_sort(list(chances[years_ahead])) as chances,
        count(*) filter (where closed_in = years_ahead) as n_closures
    from {{ ref('int_members') }}
    cross join own_years
    where
        not is_carried and not is_newest and years_ahead between first_year_seen and n_years_seen
        and fiscal_year + years_ahead <= year({{ fit_end() }})
    group by years_ahead, country, fiscal_year
),

-- Fewer years than this say nothing of how failures cluster.
fitted as (
    select
        years_ahead,
        failure_correlation(
            list(chances order by country, fiscal_year), list(n_closures order by country, fiscal_year)
        ) as fit,
        sum(n_closures) / sum(len(chances)) as mean_probability,
        min(fiscal_year) as first_year,
        max(fiscal_year) as last_year
    from years
    group by years_ahead
    having count(*) >= 6
),

-- A history without a crisis puts the correlation near zero, which would promise a fund that there will be none.
own as (
    select * from fitted
    where '{{ assumption("failure_model") }}' = 'own' or fit.correlation > fit.standard_error
)

select
    years_ahead,
    'own' as origin,
    fit.correlation as failure_correlation,
    fit.standard_error as failure_correlation_se,
    mean_probability,
    first_year,
    last_year,
    'this input' as source
from own
union all by name
select
    *,
    'shipped' as origin
from {{ ref('shipped_cycle') }}
anti join own using (years_ahead)
order by years_ahead
