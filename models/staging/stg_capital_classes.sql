{{ room('staging') }}

{{ seed_and_input('capital_classes', 'schedule') }}
