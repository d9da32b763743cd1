select * exclude (is_simulated) from {{ ref('stg_input_files') }}
