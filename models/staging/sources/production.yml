sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: production
        identifier: "{{ var('fairpremium_production', 'production') }}"
        description: One row per bank and date, with any number of `input_*` and `output_*` columns for DEA.
        config:
          meta: {key: [bank_id, date], prefixes: [input_, output_]}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: date
            data_type: date
            description: End of the period.
            config:
              meta:
                kind: date
                required: true
                aliases: date_aliases
                fallbacks: date_fallbacks
