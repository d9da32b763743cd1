sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: bank_groups
        identifier: "{{ var('fairpremium_bank_groups', 'bank_groups') }}"
        description: "Your own groups to compare. One row per bank and grouping; or, without a `grouping` column, one row per bank with a column for each grouping. A bank with no group is left out of that grouping, so name the rest too."
        config:
          meta: {key: [bank_id, grouping, date], prefixes: [""], own_kind: text, is_list: true}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: grouping
            data_type: varchar
            description: What the banks are grouped by, such as a business model.
            config: {meta: {kind: text}}
          - name: group
            data_type: varchar
            description: The bank's group.
            config: {meta: {kind: text, aliases: [group_name]}}
          - name: date
            data_type: date
            description: Valid from this date; always, if empty.
            config: {meta: {kind: date, aliases: [valid_from], fallbacks: [year, quarter]}}
