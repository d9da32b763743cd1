sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: bank_figures
        identifier: "{{ var('fairpremium_bank_figures', 'bank_figures') }}"
        description: "One row per bank and date, with any numeric columns, for terms and scorecards of your own. They are taken as they stand, so give money in the unit of the balance sheets."
        config:
          meta: {key: [bank_id, date], prefixes: [""], is_list: true}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: date
            data_type: date
            description: "The day that the figures are for."
            config: {meta: {kind: date, required: true, aliases: date_aliases, fallbacks: date_fallbacks}}
