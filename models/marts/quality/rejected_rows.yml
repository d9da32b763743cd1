models:
  - name: rejected_rows
    description: >-
      Input that was not used, and why. One row per input row, or per cell of a wide file.
    data_tests:
      - holds:
          name: rejected_rows_rules
          arguments:
            may_be_empty:
              always: [column, value, remedy]
            rules:
              - line > 0
              - reason is not null
            ties_to:
              parent: stg_rejected_rows
              by: [table_name]
              sums: [line]
              totals:
                count(*): count(*)
    columns:
      - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
      - {name: file, data_type: varchar, description: '{{ doc("file") }}'}
      - {name: line, data_type: bigint, description: '{{ doc("line") }}'}
      - {name: column, data_type: varchar, description: '{{ doc("column") }}', quote: true}
      - {name: value, data_type: varchar, description: '{{ doc("value") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}
