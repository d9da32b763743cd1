sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: stress_scenarios
        identifier: "{{ var('fairpremium_stress_scenarios', 'stress_scenarios') }}"
        description: Scenarios of your own. A name that the seed also has replaces it. A row that names a bank overrides, cell by cell, the scenario's row for all banks.
        config:
          meta: {key: [scenario, bank_id], dagster: {asset_key: [fairpremium, inputs, stress_scenarios]}}
        columns:
          - name: scenario
            data_type: varchar
            description: Name of the scenario.
            config: {meta: {kind: id, required: true}}
          - name: equity_fall_pct
            data_type: double
            description: Fall in market cap.
            config: {meta: {kind: percent, min: 0, max: 99.9}}
          - name: volatility_rise_pct
            data_type: double
            description: Rise in asset volatility.
            config: {meta: {kind: percent, min: 0, max: 1000}}
          - name: correlation_rise_pct
            data_type: double
            description: Share of the way to 1 that each correlation moves.
            config: {meta: {kind: percent, min: 0, max: 99}}
          - name: bank_id
            data_type: varchar
            description: The bank that the row is for; all, if empty.
            config: {meta: {kind: id, aliases: [bank]}}
          - name: new_capital
            data_type: double
            description: Added to the bank's assets after the fall, in the money of its balance sheets.
            config: {meta: {kind: number, min: 0, aliases: [capital]}}
