{{ projected_years('long_run') }}
