{{ room('quality') }}

select
    table_name,
    file,
    sha256,
    read_as,
    n_rows_read
from {{ ref('stg_input_files') }}
