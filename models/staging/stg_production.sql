{{ room('staging') }}

{{ unlisted_columns('production', ('input_', 'output_')) }}
