{{ room('staging') }}

{{ seed_and_input('sensitivity_grid', 'forbearance, horizon') }}
