{{ room('staging') }}

with scenarios as (
    {{ seed_and_input('stress_scenarios', 'scenario') }}
)

select
    *,
    scenario in (select own.scenario from ({{ input_table('stress_scenarios') }}) as own) as is_own
from scenarios
