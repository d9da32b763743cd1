{{ room('fund') }}

-- One row per country, view and scenario: today's members as the simulations take them.
with targets as (
    select
        country,
        target_ratio * insured_amount as target_fund
    from {{ ref('int_policy_terms') }}
    where policy = 'hold_target'
),

scenarios as (
    select
        'today' as view,
        unnest(['all_members', 'without_too_large', 'cash']) as scenario
    union all
    select
        'long_run' as view,
        unnest([
            'all_members', 'without_too_large', 'cash', 'half_loss_rate', 'double_loss_rate', 'later_record', 'whole_record'
        ]) as scenario
),

members as (
    select
        *,
        loss_if_closed * local_per_unit > target_fund as is_too_large,
        is_at_lowest_loss_rate
        or row_number() over (partition by country order by exposure * local_per_unit desc, bank_id asc) <= 10 as is_largest
    from {{ ref('int_members') }}
    inner join targets using (country)
    where is_current
),

varied as (
    select
        members.*,
        view,
        scenario,
        span,
        if(scenario = 'without_too_large', is_too_large, scenario like '%loss_rate' and is_largest) as is_affected,
        if(view = 'today', chances, repeat([long_run_chance], 5)) as view_chances,
        -- A payout takes the whole insured amount at once.
        if(scenario = 'cash', insured_amount, exposure) as at_stake,
        case
            when scenario = 'cash' then 1
            when not is_affected then loss_rate
            when scenario = 'half_loss_rate' then loss_rate / 2
            when scenario = 'double_loss_rate' then least(2 * loss_rate, 1)
            else 0
        end as varied_loss_rate
    from members
    inner join {{ ref('int_long_run_members') }} using (bank_id, fiscal_year)
    inner join scenarios on span = if(scenario like '%record', scenario, 'chosen')
),

systems as (
    select
        country,
        fiscal_year,
        view,
        scenario,
        span,
        any_value(dispersion) as dispersion,
        count(*) filter (where is_affected) as n_members_affected,
        list({{ simulated_member('view_chances', 'at_stake', 'varied_loss_rate') }} order by bank_id) as members
    from varied
    group by all
),

chosen as (
    select
        country,
        fiscal_year,
        first_record_year as chosen_year
    from {{ ref('int_long_run_views') }}
    where span = 'chosen'
),

described as (
    select
        systems.*,
        if(view = 'today', {{ todays_correlations() }}, repeat([factor_weight], 5)) as correlations,
        if(view = 'today', {{ assumption('cycle_persistence') }}, views.persistence) as persistence,
        if(view = 'today', null, first_record_year) as first_record_year,
        if(view = 'today', null, closure_rate) as closure_rate,
        if(scenario = 'cash', 1, 5) as horizon_years,
        -- The long run is drawn for ten years where it must equal long_run_outlook. A variation needs fewer draws.
        list_resize(cast([] as double[]), if(view = 'long_run' and scenario = 'all_members', 10, horizon_years))
            as recorded_losses,
        if(scenario = 'all_members', 1, 2) as error_multiple
    from systems
    inner join {{ ref('int_long_run_views') }} as views using (country, fiscal_year, span)
    inner join chosen using (country, fiscal_year)
    -- A span that starts in the chosen year differs only in the borrowed cycle, and would be a second need of the same name.
    where
        (scenario != 'without_too_large' or n_members_affected > 0)
        and (span = 'chosen' or views.first_record_year != chosen_year)
)

select
    *,
    {{ view_fingerprint() }} as fingerprint
from described
