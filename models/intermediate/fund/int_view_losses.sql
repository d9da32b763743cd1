{{ room('fund') }}

-- One row per distinct simulation that a year of the long run or a scenario asks for: the distribution of the loss.
with requests as (
    select * from {{ ref('int_fund_views') }}
    union all by name
    select * from {{ ref('int_long_run_systems') }}
),

wanted as (
    select distinct on (fingerprint)
        *,
        fingerprint as digest
    from requests
),

{{ reuse(['fingerprint']) }}

select
    fiscal_year,
    view_losses({{ view_arguments() }}, recorded_losses, {{ assumption('outlook_error') }} * error_multiple) as losses,
    fingerprint
from unbuilt
