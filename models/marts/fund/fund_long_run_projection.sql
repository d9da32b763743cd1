{{ room('fund') }}

{{ projected_years('long_run') }}
