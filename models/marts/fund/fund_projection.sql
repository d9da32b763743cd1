{{ projected_years('usual') }}
