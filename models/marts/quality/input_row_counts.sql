{{ room('quality') }}

with files as (
    select
        table_name,
        cast(sum(n_rows_read) as bigint) as n_rows_read
    from {{ ref('stg_input_files') }}
    group by table_name
),

rejected as (
    select
        table_name,
        count(*) as n_rejected
    from {{ ref('stg_rejected_rows') }}
    group by table_name
)

select
    table_name,
    n_rows_read,
    n_rows_used,
    n_duplicates,
    coalesce(n_rejected, 0) as n_rejected,
    coalesce(n_left_out, 0) as n_left_out
from files
inner join {{ ref('stg_input_tables') }} using (table_name)
left join rejected using (table_name)
