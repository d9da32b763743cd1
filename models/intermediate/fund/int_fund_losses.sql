{{ room('fund') }}

-- One row per country-year with members: the simulated distribution of the insurer's loss, on that year's accounts.
with systems as (
    select
        country,
        fiscal_year,
        any_value(dispersion) as dispersion,
        list(bank_id order by bank_id) as bank_ids,
        list({{ simulated_member() }} order by bank_id) as members
    from {{ ref('int_members') }}
    where is_counted
    group by country, fiscal_year
),

outcomes as (
    select
        country,
        fiscal_year,
        list(realised_loss order by horizon_years) as realised_losses
    from {{ ref('int_system_horizons') }}
    group by country, fiscal_year
),

cycle as (
    select {{ todays_correlations() }} as correlations
),

wanted as (
    select
        *,
        hash(bank_ids, members, correlations, dispersion, realised_losses) as digest
    from systems
    inner join outcomes using (country, fiscal_year)
    cross join cycle
),

{{ reuse(['country', 'fiscal_year']) }}

select
    country,
    fiscal_year,
    bank_ids,
    fund_losses(
        members,
        correlations,
        {{ assumption('cycle_persistence') }},
        dispersion,
        {{ assumption('simulation_seed') }},
        realised_losses,
        {{ assumption('outlook_error') }}
    ) as losses
from unbuilt
