{{ room('premiums') }}

{{ premiums_by(['country']) }}
