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

valued as (
    select
        method,
        period,
        group_no,
        bank_no,
        is_compared,
        unnest({{ risk_measures() | list }}) as measure,
        unnest(if(is_compared, [premium_bps, distance_to_default, asset_volatility, capital], [])) as measured
    from members
    where group_no > 0
),

measures as (
    select unnest({{ risk_measures() | list }}) as measure
),

sizes as (
    select
        method,
        period,
        group_no,
        measure,
        count(*) as n_priced,
        bool_or(is_compared) as has_compared,
        count(measured) as n_bank_years,
        count(distinct bank_no) filter (where measured is not null) as n_banks,
        median(measured) as median_value
    from valued
    group by method, period, group_no, measure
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
cross join measures
left join sizes using (method, period, group_no, measure)
left join judged using (method, period, group_no, measure)
left join headlines using (method, period)
left join {{ ref('int_worst_years') }} using (method)
order by method, period != 'all', period, "grouping", group_name, list_position({{ risk_measures() | list }}, measure)
