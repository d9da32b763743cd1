{{ room('members') }}

{% set choice = assumption('failure_model') %}

-- One row per logit to fit: the one in use, and for the backtest one per year on what was then known.
-- The US has a backtest of its own, which may not lean on the shipped coefficients, since they know its future.
with scales as (
    select
        term,
        term_mean,
        term_sd
    from {{ ref('shipped_coefficients') }}
    where years_ahead = 1
    qualify row_number() over (partition by term order by ratio_set) = 1
),

priors as (
    select
        sets.ratio_set,
        leads.years_ahead,
        places.is_abroad,
        list(
            {
                'term': terms.term, 'place': place, 'sign': sign, 'centre': coalesce(coefficient, 0),
                'mean': scales.term_mean, 'sd': scales.term_sd
            }
            order by place
        ) as terms
    from {{ ref('ratio_sets') }} as sets
    cross join (values (false), (true)) as places (is_abroad)
    inner join {{ ref('int_failure_terms') }} as terms
        on list_contains(terms.sets, sets.ratio_set) or (is_abroad and list_contains(sets_abroad, sets.ratio_set))
    cross join unnest({{ years_ahead() }}) as leads (years_ahead)
    left join {{ ref('shipped_coefficients') }} using (ratio_set, years_ahead, term)
    left join scales using (term)
    group by sets.ratio_set, leads.years_ahead, is_abroad
),

constants as (
    select
        ratio_set,
        years_ahead,
        coefficient as constant,
        [first_year, last_year] as shipped_years
    from {{ ref('shipped_coefficients') }}
    where term = 'constant'
),

-- The first twentieth of a year's sheets does not hold its fit back, since a stray date would cost all a year's learning.
dates as (
    select
        country = 'US' as is_us,
        fiscal_year,
        quantile_disc(sheet_date, 0.05) as known_on
    from {{ ref('int_member_years') }}
    where is_member and not is_carried
    group by all
),

years as (
    select
        country,
        levels.fiscal_year,
        ratio_set,
        level_shift,
        size,
        known_on
    from {{ ref('int_level_shifts') }} as levels
    inner join {{ ref('ratio_sets') }} using (ratio_set)
    left join dates on (country = 'US') = is_us and levels.fiscal_year = dates.fiscal_year
),

newest as (
    select
        country,
        arg_max(level_shift, fiscal_year) as level_shift,
        max(size) as largest_size
    from years
    group by country
),

fits as (
    select
        ratio_set,
        null as real_time_year,
        'all' as pool,
        bool_or(country != 'US') as is_abroad,
        {{ fit_end() }} as known_on,
        5 as most_years,
        {{ 10 if choice == 'own' else assumption('refit_closures') }} as closures_to_stand_alone,
        list({ 'country': country, 'shift': level_shift }) as shifts
    from {{ ref('ratio_sets') }}
    cross join newest
    where '{{ choice }}' != 'shipped'
    group by ratio_set, size
    having size <= max(largest_size)
    union all
    select
        ratio_set,
        fiscal_year as real_time_year,
        if(country = 'US', 'us', 'abroad') as pool,
        pool = 'abroad' as is_abroad,
        known_on,
        3 as most_years,
        if(pool = 'us' or '{{ choice }}' = 'own', {{ assumption('backtest_closures') }}, {{ assumption('refit_closures') }})
            as closures_to_stand_alone,
        list({ 'country': country, 'shift': level_shift }) as shifts
    from years
    where known_on is not null
    group by ratio_set, fiscal_year, pool, known_on
)

select
    fits.* exclude (known_on, most_years),
    years_ahead,
    cast(known_on - to_years(years_ahead) as date) as last_sheet_date,
    cast(known_on - to_years(1) as date) as last_counted_date,
    constant,
    shipped_years,
    terms
from fits
inner join priors using (ratio_set, is_abroad)
left join constants using (ratio_set, years_ahead)
where years_ahead <= most_years
