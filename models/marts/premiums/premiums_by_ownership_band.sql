{{ room('premiums') }}

{{ premiums_by(['ownership_class', 'ownership_band', 'is_group_affiliated']) }}
