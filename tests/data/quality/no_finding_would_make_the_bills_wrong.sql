{{ room('quality') }}

select * from {{ ref('input_checks') }}
where coalesce(severity, 'error') = 'error'
