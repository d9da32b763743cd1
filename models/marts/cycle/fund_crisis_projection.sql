{{ projected_years('crisis') }}
