-- One row per logit to fit: the user's own on everything, and for the backtest one per year on what was then known.
with sets as (
    {% for name, terms in ratio_sets().items() %}
        select
            '{{ name }}' as ratio_set,
            {{ ['constant'] + terms }} as terms,
            {{ [0] + signs_of(terms) }} as signs
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

scored as (
    select * from {{ ref('int_member_ratios') }}
    where {{ is_in_failure_sample() }}
),

own as (
    select count(distinct bank_id) as n_closures from scored
    where closed_in = 1 and sheet_date + to_years(1) <= {{ fit_end() }}
),

dates as (
    select
        ratio_set,
        null as real_time_year,
        {{ fit_end() }} as known_on,
        10 as min_closures,
        5 as most_years
    from sets
    cross join own
    where
        '{{ assumption("failure_model") }}' = 'own'
        or ('{{ assumption("failure_model") }}' = 'auto' and n_closures >= {{ assumption('refit_closures') }})
    union all
    select
        ratio_set,
        fiscal_year as real_time_year,
        min(min(sheet_date)) over (partition by fiscal_year) as known_on,
        {{ assumption('backtest_closures') }} as min_closures,
        3 as most_years
    from scored
    group by ratio_set, fiscal_year
)

select
    ratio_set,
    real_time_year,
    years_ahead,
    cast(known_on - to_years(years_ahead) as date) as last_sheet_date,
    min_closures,
    terms,
    signs
from dates
inner join sets using (ratio_set)
cross join unnest({{ years_ahead() }}) as leads (years_ahead)
where years_ahead <= most_years
