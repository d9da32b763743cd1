sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: fund_policies
        identifier: "{{ var('fairpremium_fund_policies', 'fund_policies') }}"
        description: Funding policies of your own. A name that the seed also has replaces it.
        config:
          meta: {key: [policy], dagster: {asset_key: [fairpremium, inputs, fund_policies]}}
        columns:
          - name: policy
            data_type: varchar
            description: Name of the policy.
            config: {meta: {kind: id, required: true}}
          - name: rate_bps
            data_type: double
            description: "Flat yearly rate on the insured amount. If empty, it is solved to reach the target."
            config: {meta: {kind: bps, min: 0, max: 10000}}
          - name: target_ratio
            data_type: double
            description: "Target fund over the insured amount; else the scheme's, else `default_target_ratio`."
            config: {meta: {kind: fraction, min: 0, max: 1}}
          - name: years_to_target
            data_type: bigint
            description: "Years allowed to reach it; 10 if empty."
            config: {meta: {kind: count, min: 1, max: 30}}
          - name: confidence
            data_type: double
            description: "Chance of reaching it in time that a solved rate must give; else `target_confidence`."
            config: {meta: {kind: fraction, min: 0.01, max: 0.99}}
          - name: rate_basis
            data_type: varchar
            description: "In place of `rate_bps`: the scheme's official rate, the members' fair rate, the rate that holds the target under both views, or the revenue of the scorecard in force."
            config: {meta: {kind: choice, choices: {official: [], fair: [], hold: [], scorecard: []}}}
          - name: target_basis
            data_type: varchar
            description: "In place of `target_ratio`: the five-year loss at 99% in the worst year on record."
            config: {meta: {kind: choice, choices: {worst_year: []}}}
          - name: floor_ratio
            data_type: double
            description: "A year that opens with the fund below this is charged `rate_below_floor_bps`."
            config: {meta: {kind: fraction, min: -1, max: 1}}
          - name: rate_below_floor_bps
            data_type: double
            description: "The rate in such a year."
            config: {meta: {kind: bps, min: 0, max: 10000}}
          - name: rate_above_target_bps
            data_type: double
            description: "The rate in a year that opens with the fund above its target."
            config: {meta: {kind: bps, min: 0, max: 10000}}
