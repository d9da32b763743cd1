{{ premiums_by(['intervention_status']) }}
