{{ room('premiums') }}

{{ premiums_by(['country', 'fiscal_year']) }}
