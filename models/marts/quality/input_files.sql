{{ room('quality') }}

select * exclude (is_simulated, money_unit, money_size, money_currency, release_digest) from {{ ref('stg_input_files') }}
