{{ input_table('failure_terms') }}
