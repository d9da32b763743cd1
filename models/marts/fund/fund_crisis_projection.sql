{{ room('fund') }}

{{ projected_years('crisis') }}
