sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: interventions
        identifier: "{{ var('fairpremium_interventions', 'interventions') }}"
        description: One row per closure, rescue or other intervention.
        config:
          meta: {key: [bank_id, date, kind], is_list: true}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: date
            data_type: date
            description: Day of the intervention.
            config:
              meta:
                kind: date
                required: true
                aliases: date_aliases
                fallbacks: [intervention_date, failure_date, fail_date, closure_date, period, quarter, year, fyear, fiscal_year]
          - name: kind
            data_type: varchar
            description: What was done.
            config: {meta: {kind: text}}
          - name: is_closure
            data_type: boolean
            description: "Whether the bank was gone afterwards. If empty, it is read from the words of `kind`."
            config: {meta: {kind: boolean, is_lenient: true}}
          - name: cost
            data_type: double
            description: What it cost the insurer.
            config: {meta: {kind: money, is_lenient: true, aliases: [estimated_loss, cost_to_insurer]}}
          - name: assets
            data_type: double
            description: "The bank's assets at closure; else those of its last balance sheet."
            config: {meta: {kind: money, is_lenient: true, aliases: [assets_at_closure]}}
