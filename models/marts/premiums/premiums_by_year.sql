{{ room('premiums') }}

{{ premiums_by(['fiscal_year']) }}
