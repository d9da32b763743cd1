fairpremium:
  target: build
  outputs:
    build:
      type: duckdb
      path: "{{ env_var('FAIRPREMIUM_DATABASE', 'fairpremium.duckdb') }}"
      threads: "{{ env_var('FAIRPREMIUM_DBT_THREADS', '2') | as_number }}"
      plugins:
        - module: fairpremium_udfs.plugin
      config_options:
        memory_limit: "{{ env_var('FAIRPREMIUM_MEMORY_LIMIT', '3GB') }}"
        autoinstall_known_extensions: false
        checkpoint_threshold: 256MB
        # DuckDB guesses too few rows for our as-of joins, and would then compare every row with every other.
        asof_loop_join_threshold: 0
