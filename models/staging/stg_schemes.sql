{{ room('staging') }}

{{ input_table('schemes') }}
