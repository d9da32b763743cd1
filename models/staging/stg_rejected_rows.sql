{{ input_table('rejected_rows') }}
