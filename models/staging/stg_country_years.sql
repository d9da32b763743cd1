{{ input_table('country_years') }}
