{{ premiums_by(['country']) }}
