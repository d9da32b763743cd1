sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: capital_classes
        identifier: "{{ var('fairpremium_capital_classes', 'capital_classes') }}"
        description: Capital classes of your own schedules. A bank takes the first class whose minimums it meets.
        config:
          meta: {key: [schedule, capital_class], dagster: {asset_key: [fairpremium, inputs, capital_classes]}}
        columns:
          - name: schedule
            data_type: varchar
            description: Name of the schedule.
            config: {meta: {kind: id, required: true}}
          - name: capital_class
            data_type: bigint
            description: 1 for the best capitalised.
            config: {meta: {kind: count, required: true}}
          - name: min_tier1_ratio
            data_type: double
            description: Lowest `tier1_ratio` in the class.
            config: {meta: {kind: ratio}}
          - name: min_total_capital_ratio
            data_type: double
            description: Lowest `total_capital_ratio` in the class.
            config: {meta: {kind: ratio}}
          - name: min_leverage_ratio
            data_type: double
            description: Lowest `leverage_ratio` in the class.
            config: {meta: {kind: ratio}}
