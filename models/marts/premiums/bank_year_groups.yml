models:
  - name: bank_year_groups
    description: >-
      Your own `bank_groups` as they stood at the start of each fiscal year, to join to any table of bank-years. One row
      per `bank_id`, `fiscal_year`, `grouping`.
    data_tests:
      - holds:
          name: bank_year_groups_rules
          arguments:
            key: [bank_id, fiscal_year, grouping]
            ties_to:
              parent: int_own_groups
              by: [bank_id, fiscal_year, grouping]
              same: [group_name]
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
      - {name: group_name, data_type: varchar, description: '{{ doc("group_name") }}'}
