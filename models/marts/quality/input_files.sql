select * exclude (is_simulated, money_unit) from {{ ref('stg_input_files') }}
