"""Arrow wrappers: each takes a whole DuckDB batch and hands arrays to the numerics."""
