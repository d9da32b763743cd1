{{ room('staging') }}

{{ input_table('country_years') }}
