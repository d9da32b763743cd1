"""Pure numerics on arrays. Nothing here imports dbt or DuckDB."""
