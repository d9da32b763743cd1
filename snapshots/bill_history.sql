{% snapshot bill_history %}
{{ history_in_room('bills') }}

-- These scorecards share out the rate that holds the target.
with following as (
    select distinct
        country,
        fiscal_year,
        scorecard,
        true as is_following
    from {{ ref('int_scorecard_dues') }}
    where is_in_pool and stated_total_bps is null
),

bills as (
    select
        bank_id,
        bills.fiscal_year,
        'policy' as rule_kind,
        policy as rule_name,
        country,
        bills.status,
        cast(null as boolean) as is_in_force,
        bills.insured_amount as base,
        risk_weight,
        bills.rate_bps,
        contribution,
        rate_source in ('hold', 'solved') as is_simulated_rate
    from {{ ref('member_bills') }} as bills
    inner join {{ ref('fund_policy_rates') }} using (country, policy)
    union all
    select
        bank_id,
        fiscal_year,
        'scorecard' as rule_kind,
        scorecard as rule_name,
        country,
        status,
        is_in_force,
        base,
        risk_weight,
        rate_bps,
        contribution,
        is_following is not null as is_simulated_rate
    from {{ ref('scorecard_bills') }}
    left join following using (country, fiscal_year, scorecard)
)

select
    * exclude (is_simulated_rate),
    cast(if(is_simulated_rate, {{ assumption('outlook_error') }}, 1e-12) as double) as tolerance,
    {{ run_id() }} as run_id,
    cast(null as varchar) as cause
from bills
{% endsnapshot %}
