{{ room('fund') }}

{{ projected_years('usual') }}
