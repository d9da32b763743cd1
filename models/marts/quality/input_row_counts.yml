models:
  - name: input_row_counts
    description: >-
      Where every input row went. One row per `table_name`.
    data_tests:
      - holds:
          name: input_row_counts_rules
          arguments:
            key: [table_name]
            rules:
              - n_rows_read = n_rows_used + n_duplicates + n_rejected + n_left_out
            ties_to:
              parent: stg_input_tables semi join stg_input_files using (table_name)
              by: [table_name]
              same: [n_rows_used, n_duplicates]
    columns:
      - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
      - {name: n_rows_read, data_type: bigint, description: '{{ doc("n_rows_read") }}'}
      - {name: n_rows_used, data_type: bigint, description: '{{ doc("n_rows_used") }}'}
      - {name: n_duplicates, data_type: bigint, description: '{{ doc("n_duplicates") }}'}
      - {name: n_rejected, data_type: bigint, description: '{{ doc("n_rejected") }}'}
      - {name: n_left_out, data_type: bigint, description: '{{ doc("n_left_out") }}'}
