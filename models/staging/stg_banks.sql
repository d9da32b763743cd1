{{ input_table('banks') }}
