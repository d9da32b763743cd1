sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: loss_history
        identifier: "{{ var('fairpremium_loss_history', 'loss_history') }}"
        description: "One row per country and past year. Where it has a figure, that wins over what the balance sheets and interventions give."
        config:
          meta: {key: [country, year]}
        columns:
          - name: country
            data_type: varchar
            description: ISO-2 code, ISO-3 code or common name. Any other label is kept as typed.
            config: {meta: {kind: country, required: true, aliases: country_aliases, fallbacks: country_fallbacks}}
          - name: year
            data_type: integer
            description: "The calendar year."
            config: {meta: {kind: year, required: true, fallbacks: [date]}}
          - name: n_members
            data_type: bigint
            description: "Members at the year's end."
            config: {meta: {kind: count, min: 0}}
          - name: insured_amount
            data_type: double
            description: "The insured amount at the year's end."
            config: {meta: {kind: money, min: 0, aliases: [insured_deposits, covered_deposits]}}
          - name: n_closures
            data_type: bigint
            description: "Members closed in the year."
            config: {meta: {kind: count, min: 0}}
          - name: loss
            data_type: double
            description: "What that year's closures cost the insurer."
            config: {meta: {kind: money}}
