{{ room('staging') }}

with specs as (
    {{ seed_and_input('regression_specs', 'spec_id') }}
)

select
    * replace (coalesce(model, 'ols') as model),
    spec_id in (select own.spec_id from ({{ input_table('regression_specs') }}) as own) as is_own
from specs
