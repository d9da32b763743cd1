{{ room('premiums') }}

{{ premiums_by(['intervention_status']) }}
