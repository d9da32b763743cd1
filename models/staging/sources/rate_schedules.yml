sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: rate_schedules
        identifier: "{{ var('fairpremium_rate_schedules', 'rate_schedules') }}"
        description: Schedules of your own, one row per cell. An empty condition always holds, and the lowest matching category wins. A name that the seed also has replaces it.
        config:
          meta: {key: [schedule, category, premium_from_bps, premium_below_bps, best_rating, worst_rating, capital_class, supervisory_grade], dagster: {asset_key: [fairpremium, inputs, rate_schedules]}}
        columns:
          - name: schedule
            data_type: varchar
            description: Name of the schedule.
            config: {meta: {kind: id, required: true}}
          - name: category
            data_type: bigint
            description: Rate category, lowest for the safest.
            config: {meta: {kind: count, required: true}}
          - name: rate_basis
            data_type: varchar
            description: '`fixed` (the default) charges `rate_bps`; `official` the scheme''s rate, else `rate_bps`; `fair` the bank''s premium; `pooled` the category''s mean premium.'
            config:
              meta:
                kind: choice
                choices:
                  fixed: []
                  official: []
                  fair: []
                  pooled: []
          - name: rate_bps
            data_type: double
            description: The rate.
            config: {meta: {kind: bps, min: 0}}
          - name: premium_from_bps
            data_type: double
            description: Lowest fair premium in the cell.
            config: {meta: {kind: bps, min: 0}}
          - name: premium_below_bps
            data_type: double
            description: Fair premium at which the cell ends.
            config: {meta: {kind: bps, min: 0}}
          - name: best_rating
            data_type: varchar
            description: Best rating in the cell.
            config: {meta: {kind: rating}}
          - name: worst_rating
            data_type: varchar
            description: Worst rating in the cell.
            config: {meta: {kind: rating}}
          - name: capital_class
            data_type: bigint
            description: A class of `capital_classes`.
            config: {meta: {kind: count}}
          - name: supervisory_grade
            data_type: varchar
            description: A, B or C.
            config:
              meta:
                kind: choice
                choices:
                  A: []
                  B: []
                  C: []
