{{ room('staging') }}

{{ seed_and_input('fund_policies', 'policy') }}
