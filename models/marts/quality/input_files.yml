models:
  - name: input_files
    description: >-
      What each input file was taken to be. One row per table and file or worksheet read.
    data_tests:
      - holds:
          name: input_files_rules
          arguments:
            may_be_empty:
              always: [sha256, read_as]
            rules:
              - n_rows_read >= 0
            ties_to:
              parent: stg_input_files
              by: [table_name]
              sums: [n_rows_read]
              totals:
                count(*): count(*)
    columns:
      - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
      - {name: file, data_type: varchar, description: '{{ doc("file") }}'}
      - {name: sha256, data_type: varchar, description: '{{ doc("sha256") }}'}
      - {name: read_as, data_type: varchar, description: '{{ doc("read_as") }}'}
      - {name: n_rows_read, data_type: bigint, description: '{{ doc("n_rows_read") }}'}
