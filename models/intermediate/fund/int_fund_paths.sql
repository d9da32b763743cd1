{{ room('fund') }}

-- One row per country and policy: its terms, and its simulated years.
with projected as (
    select
        policies.*,
        paths.policies[list_position(names, policy)] as outcome
    from {{ ref('int_policy_terms') }} as policies
    left join {{ ref('int_policy_outcomes') }} using (country)
),

-- A scorecard with no total of its own is billed at the first of these that has a rate, so it is projected at that one.
leaders as (
    select * from projected
    where
        policy in ('hold_target', 'fair_rate')
        and (given_rate is not null or outcome.needed_rate <= {{ assumption('max_rate_bps') }} / 10000)
        and country in (
            select followers.country from projected as followers
            where followers.policy = 'scorecard' and followers.rate_source = 'scorecard' and followers.is_holding
        )
    qualify row_number() over (partition by country order by policy != 'hold_target') = 1
)

select * from projected
where policy != 'scorecard' or country not in (select leaders.country from leaders)
union all
select * replace ('scorecard' as policy, 'scorecard' as rate_source) from leaders
