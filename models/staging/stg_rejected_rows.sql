{{ room('staging') }}

{{ input_table('rejected_rows') }}
