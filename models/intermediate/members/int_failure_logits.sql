{{ room('members') }}

-- One row per scored country-year, in use and in real time: its logits as lists, the constant first.
-- A country that no fit has learnt from gets the shipped logit at its own level, but never in a backtest of the US.
with learnt as (
    select
        * exclude (countries, constants, constant_errors, level_shifts),
        unnest(countries) as country,
        unnest(constants) as constant,
        unnest(level_shifts) as learnt_shift
    from {{ ref('int_failure_fits') }}
),

wanted as (
    select
        years.*,
        purposes.is_real_time,
        years_ahead,
        if(is_real_time, fiscal_year, null) as real_time_year
    from {{ ref('int_level_shifts') }} as years
    cross join (values (false), (true)) as purposes (is_real_time)
    cross join unnest({{ years_ahead() }}) as leads (years_ahead)
    where ratio_set is not null and (years_ahead <= 3 or not is_real_time)
),

shipped as (
    select
        ratio_set,
        years_ahead,
        any_value(coefficient) filter (where term = 'constant') as constant,
        list(term order by term) as terms,
        list(coefficient order by term) as coefficients,
        list(term_mean order by term) as means,
        min(first_year) as first_year,
        max(last_year) as last_year
    from {{ ref('shipped_coefficients') }}
    group by ratio_set, years_ahead
),

chosen as (
    select
        wanted.*,
        coalesce(learnt.origin, 'shipped') as origin,
        -- A year too far ahead to have been seen keeps the level learnt for the furthest that was.
        coalesce(
            learnt.constant,
            shipped.constant + coalesce(last_value(learnt_shift ignore nulls) over nearer_years, level_shift)
        ) as constant,
        coalesce(learnt.terms, shipped.terms) as terms,
        coalesce(learnt.coefficients, shipped.coefficients) as coefficients,
        coalesce(learnt.means, shipped.means) as means,
        coalesce(wanted.fiscal_year < learnt.last_year + wanted.years_ahead, false) or (
            learnt.origin is distinct from 'own' and wanted.country = 'US'
            and wanted.fiscal_year + wanted.years_ahead > shipped.first_year
            and wanted.fiscal_year < shipped.last_year + wanted.years_ahead
        ) as is_hindsight
    from wanted
    left join shipped using (ratio_set, years_ahead)
    left join learnt
        on
            wanted.country = learnt.country and wanted.ratio_set = learnt.ratio_set
            and wanted.years_ahead = learnt.years_ahead and wanted.real_time_year is not distinct from learnt.real_time_year
    where learnt.origin is not null or not (is_real_time and wanted.country = 'US')
    window nearer_years as (partition by wanted.country, wanted.fiscal_year, is_real_time order by wanted.years_ahead)
),

-- What a country's year does not report stands at the fit's mean, and so moves nobody.
unreported as (
    select
        country,
        fiscal_year,
        any_value(list_transform(term_values, lambda known: if(known is null, 1, 0))) as is_unreported
    from {{ ref('int_member_ratios') }}
    group by country, fiscal_year
),

places as (
    select list(term order by place) as names from {{ ref('int_failure_terms') }}
),

aligned as (
    select
        chosen.*,
        list_transform(names, lambda name: coalesce(coefficients[list_position(terms, name)], 0)) as slopes,
        list_transform(names, lambda name: coalesce(means[list_position(terms, name)], 0)) as term_means,
        list_transform(list_zip(is_unreported, term_means), lambda pair: pair[1] * pair[2]) as stand_ins
    from chosen
    inner join unreported using (country, fiscal_year)
    cross join places
)

select
    country,
    fiscal_year,
    is_real_time,
    list(list_prepend(constant + list_dot_product(slopes, stand_ins), slopes) order by years_ahead) as logits,
    case
        when count(distinct origin) = 1 then any_value(origin)
        when bool_or(origin = 'own') then 'mixed'
        else 'blended'
    end as origin,
    bool_or(is_hindsight) as is_hindsight,
    any_value(coefficients[list_position(terms, 'size')]) filter (where years_ahead = 1) as size_coefficient
from aligned
group by country, fiscal_year, is_real_time
having min(years_ahead) = 1 and max(years_ahead) = count(*)
