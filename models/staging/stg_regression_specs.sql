{{ room('staging') }}

{{ seed_and_input('regression_specs', 'spec_id') }}
