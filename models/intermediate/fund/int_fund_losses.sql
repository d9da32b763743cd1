-- One row per country-year with members: the simulated distribution of the insurer's loss.
with systems as (
    {{ member_lists() }}
)

select
    country,
    fiscal_year,
    bank_ids,
    fund_losses({{ cycle_arguments() }}, realised_losses, {{ assumption('outlook_error') }}) as losses
from systems
inner join {{ ref('int_systems') }} using (country, fiscal_year)
