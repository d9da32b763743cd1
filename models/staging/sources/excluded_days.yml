sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: excluded_days
        identifier: "{{ var('fairpremium_excluded_days', 'excluded_days') }}"
        description: One row per return to leave out, such as the day a merger was announced.
        config:
          meta: {key: [bank_id, date, reason], is_list: true}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: date
            data_type: date
            description: Day on which the return ends.
            config:
              meta:
                kind: date
                required: true
                aliases: date_aliases
                fallbacks: date_fallbacks
          - name: reason
            data_type: varchar
            description: Why it is left out.
            config: {meta: {kind: text}}
