{{ input_table('loss_history') }}
