{{ room('staging') }}

{{ seed_and_input('rate_schedules', 'schedule') }}
