{{ room('staging') }}

{{ input_table('loss_history') }}
