"""All that drives dbt."""
