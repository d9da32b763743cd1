{{ room('staging') }}

{{ input_table('failure_terms') }}
