{{ premiums_by(['ownership_class']) }}
