{{ room('quality') }}

select * from {{ ref('input_checks') }}
where severity = 'error'
