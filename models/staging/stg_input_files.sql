{{ input_table('input_files') }}
