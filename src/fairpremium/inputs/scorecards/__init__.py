"""Premium rules as data: read from YAML, checked, and stored as JSON for SQL to evaluate. Nothing in them is run."""
