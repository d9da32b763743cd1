{{ room('quality') }}
{{ config(severity='warn') }}

select * from {{ ref('input_checks') }}
where severity = 'warning' and touches_answer is not false
