{{ premiums_by(['fiscal_year']) }}
