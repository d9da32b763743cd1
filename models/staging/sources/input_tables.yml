sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: input_tables
        identifier: "{{ var('fairpremium_input_tables', 'input_tables') }}"
        description: One row per table loaded.
        config:
          meta: {written_by_loader: true}
        columns:
          - name: table_name
            data_type: varchar
            description: Input table.
          - name: n_rows_used
            data_type: bigint
            description: Rows used.
          - name: n_duplicates
            data_type: bigint
            description: Repeats of a used row.
          - name: n_left_out
            data_type: bigint
            description: Rows of other banks, and rows that a filter dropped.
