{{ room('studies') }}

-- One row per method: the fiscal year in which most of the banks that it prices were first intervened, unless set.
with intervened as (
    select distinct
        method,
        bank_id,
        intervention_year
    from {{ ref('int_priced') }}
    where fiscal_year < intervention_year or intervention_year is null
)

select
    method,
    coalesce(nullif({{ assumption('crisis_year') }}, 0), mode(intervention_year order by intervention_year)) as crisis_year
from intervened
group by method
