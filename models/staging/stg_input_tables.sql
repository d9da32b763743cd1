{{ input_table('input_tables') }}
