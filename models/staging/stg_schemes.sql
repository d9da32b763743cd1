{{ input_table('schemes') }}
