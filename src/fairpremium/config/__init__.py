"""What a run is told: the settings file, the assumptions, the resources, and what the dbt project declares."""
