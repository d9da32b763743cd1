{{ room('premiums') }}

with members as not materialized (
    select * from {{ ref('int_group_rows') }}
    inner join {{ comparison_periods() }} on fiscal_year between first_year and last_year
),

named as (
    select distinct
        method,
        "grouping",
        group_name,
        group_no
    from {{ ref('int_group_rows') }}
    where group_no > 0
),

sizes as (
    select
        method,
        period,
        group_no,
        count(*) as n_priced,
        unnest({{ risk_measures() | list }}) as measure,
        {% for name, aggregate in {'n_bank_years': 'count(#)', 'n_banks': 'count(distinct bank_no)', 'median_value': 'median(#)'}.items() -%}
            unnest([
                {% for column in ['premium_bps', 'distance_to_default', 'asset_volatility', 'capital'] -%}
                    {{ aggregate | replace('#', column) }} filter (where is_compared and {{ column }} is not null){{ ',' if not loop.last }}
                {% endfor -%}
            ]) as {{ name }},
        {% endfor -%}
        bool_or(is_compared) as has_compared
    from members
    where group_no > 0
    group by method, period, group_no
),

-- A put that is far out of the money is worth nothing whatever the bank does, so premiums near zero show no difference.
headlines as (
    select
        method,
        period,
        if(avg(if(premium_bps < 0.1, 1, 0)) > 0.25, 'distance_to_default', 'premium') as headline
    from members
    where is_compared and "grouping" = 'country'
    group by method, period
),

judged as (
    select
        * exclude ("grouping"),
        {{ risk_verdict() }} as verdict
    from {{ ref('int_comparisons') }}
)

select
    method,
    measure,
    period,
    "grouping",
    group_name,
    coalesce(n_banks, 0) as n_banks,
    coalesce(n_bank_years, 0) as n_bank_years,
    estimate as difference,
    low as difference_low,
    high as difference_high,
    p_value,
    coalesce(verdict, 'cannot_compare') as verdict,
    case
        when period != 'all' then null
        when verdict in ('riskier', 'safer') then coalesce(estimate_without / estimate <= 0.5, true)
        else false
    end as rests_on_worst_years,
    se as difference_se,
    adjusted_p_value,
    coalesce(max(n_comparisons) over (partition by method, measure, period), 0) as n_comparisons,
    measure = coalesce(headline, 'premium') as is_headline,
    median_value,
    if(period = 'all', array_to_string(worst_years, ' '), null) as worst_years,
    if(period = 'all', estimate_without, null) as difference_without_worst_years,
    case
        when p_value is not null then null
        when n_priced is null then 'no_years_in_period'
        when not has_compared then 'all_intervened'
        when n_bank_years = 0 then 'measure_unknown'
        else 'no_peers'
    end as why_not_compared
from named
cross join {{ comparison_periods() }}
cross join (select unnest({{ risk_measures() | list }}) as measure)
left join sizes using (method, period, group_no, measure)
left join judged using (method, period, group_no, measure)
left join headlines using (method, period)
left join {{ ref('int_worst_years') }} using (method)
order by method, period != 'all', period, "grouping", group_name, list_position({{ risk_measures() | list }}, measure)
