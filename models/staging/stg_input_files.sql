{{ room('staging') }}

{{ input_table('input_files') }}
