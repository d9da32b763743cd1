{{ room('staging') }}

{{ seed_and_input('stress_scenarios', 'scenario') }}
