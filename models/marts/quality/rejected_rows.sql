{{ room('quality') }}

select * from {{ ref('stg_rejected_rows') }}
order by table_name, file, line
