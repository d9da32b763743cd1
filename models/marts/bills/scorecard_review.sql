{{ room('bills') }}

-- A member's fair share is its part of the expected loss, times what the scorecard raised.
with bills as (
    select
        bills.*,
        expected_loss,
        is_hindsight,
        exposure,
        chance_within_5,
        sum(contribution) over year * expected_loss / nullif(sum(expected_loss) over year, 0) as fair_share,
        first(rate_bps) over (partition by bank_id, scorecard order by fiscal_year range between 1 preceding and 1 preceding)
            as last_rate_bps
    from {{ ref('scorecard_bills') }} as bills
    inner join {{ ref('int_scorecard_members') }} using (bank_id, fiscal_year, country)
    where rate_basis is not null
    window year as (partition by country, fiscal_year, scorecard)
),

fifths as (
    select
        bank_id,
        fiscal_year,
        'size ' || ntile(5) over (partition by country, fiscal_year order by exposure, bank_id) as size_group,
        'risk ' || ntile(5) over (partition by country, fiscal_year order by chance_within_5, bank_id) as risk_group
    from {{ ref('int_scorecard_members') }}
    where left_as is null
),

memberships as (
    select
        bank_id,
        fiscal_year,
        unnest(['all', size_group, risk_group]) as member_group
    from fifths
)

select
    country,
    fiscal_year,
    scorecard,
    member_group,
    count(*) as n_members,
    count(*) filter (where status = 'not_covered') as n_not_covered,
    count(*) filter (where is_assumed) as n_assumed,
    count(*) filter (where starts_with(held_by, 'floor')) as n_at_floor,
    count(*) filter (where starts_with(held_by, 'cap') or status in ('late', 'incomplete')) as n_at_cap,
    sum(base) as base,
    sum(contribution) as revenue,
    avg(rate_bps) filter (where status != 'not_covered') as mean_rate_bps,
    sum(expected_loss) as expected_loss,
    revenue / nullif(sum(fair_share), 0) as paid_over_fair_share,
    count(*) filter (where contribution > expected_loss) as n_above_fair_rate,
    avg(abs(rate_bps / nullif(last_rate_bps, 0) - 1)) as mean_rate_change,
    quantile_cont(abs(rate_bps / nullif(last_rate_bps, 0) - 1), 0.95) as p95_rate_change,
    bool_or(is_hindsight) as is_hindsight
from bills
inner join memberships using (bank_id, fiscal_year)
group by country, fiscal_year, scorecard, member_group
order by country, scorecard, fiscal_year, member_group
