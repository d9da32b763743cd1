{{ room('premiums') }}

{{ premiums_by(['ownership_class']) }}
