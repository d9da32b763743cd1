consumer:
  target: dev
  outputs:
    dev:
      type: duckdb
      path: consumer.duckdb
      threads: 2
      plugins:
        - module: fairpremium_udfs.plugin
