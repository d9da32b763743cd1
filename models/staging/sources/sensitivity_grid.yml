sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: sensitivity_grid
        identifier: "{{ var('fairpremium_sensitivity_grid', 'sensitivity_grid') }}"
        description: Points to add to the seed's grid.
        config:
          meta: {key: [forbearance, horizon], dagster: {asset_key: [fairpremium, inputs, sensitivity_grid]}}
        columns:
          - name: forbearance
            data_type: double
            description: Forbearance.
            config: {meta: {kind: fraction, required: true, min: 0.5, max: 1}}
          - name: horizon
            data_type: double
            description: Horizon in years.
            config: {meta: {kind: number, required: true, min: 0.01, max: 30}}
