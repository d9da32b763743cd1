models:
  - name: rejected_rows
    description: >-
      Input that was not used, and why. One row per input row, or per cell of a wide file.
    data_tests:
      - holds:
          name: rejected_rows_rules
          arguments:
            rules:
              - line > 0
              - reason is not null
    columns:
      - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
      - {name: file, data_type: varchar, description: '{{ doc("file") }}'}
      - {name: line, data_type: bigint, description: '{{ doc("line") }}'}
      - {name: column, data_type: varchar, description: '{{ doc("column") }}', quote: true}
      - {name: value, data_type: varchar, description: '{{ doc("value") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}

  - name: input_files
    description: >-
      What each input file was taken to be. One row per table and file or sheet read.
    data_tests:
      - holds:
          name: input_files_rules
          arguments:
            rules:
              - n_rows_read >= 0
    columns:
      - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
      - {name: file, data_type: varchar, description: '{{ doc("file") }}'}
      - {name: sha256, data_type: varchar, description: '{{ doc("sha256") }}'}
      - {name: read_as, data_type: varchar, description: '{{ doc("read_as") }}'}
      - {name: n_rows_read, data_type: bigint, description: '{{ doc("n_rows_read") }}'}

  - name: input_row_counts
    description: >-
      Where every input row went. One row per `table_name`.
    data_tests:
      - grain:
          name: input_row_counts_grain
          arguments: {columns: [table_name]}
      - holds:
          name: input_row_counts_rules
          arguments:
            rules:
              - n_rows_read = n_rows_used + n_duplicates + n_rejected + n_left_out
    columns:
      - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
      - {name: n_rows_read, data_type: bigint, description: '{{ doc("n_rows_read") }}'}
      - {name: n_rows_used, data_type: bigint, description: '{{ doc("n_rows_used") }}'}
      - {name: n_duplicates, data_type: bigint, description: '{{ doc("n_duplicates") }}'}
      - {name: n_rejected, data_type: bigint, description: '{{ doc("n_rejected") }}'}
      - {name: n_left_out, data_type: bigint, description: '{{ doc("n_left_out") }}'}

  - name: run_info
    description: >-
      The version, assumptions and inputs of this run. One row.
    data_tests:
      - grain:
          name: run_info_grain
          arguments: {columns: [version]}
      - holds:
          name: run_info_rules
          arguments:
            rules:
              - format_version >= 1
    columns:
      - {name: version, data_type: varchar, description: '{{ doc("version") }}'}
      - {name: format_version, data_type: integer, description: '{{ doc("format_version") }}'}
      - {name: run_at, data_type: timestamp, description: '{{ doc("run_at") }}'}
      - {name: assumptions, data_type: varchar, description: '{{ doc("assumptions") }}'}
      - {name: input_checksums, data_type: varchar, description: '{{ doc("input_checksums") }}'}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
      - {name: money_unit, data_type: varchar, description: '{{ doc("money_unit") }}'}
      - {name: code_digest, data_type: varchar, description: '{{ doc("code_digest") }}'}
      - {name: digest, data_type: varchar, description: '{{ doc("run_digest") }}'}
      - {name: rooms, data_type: varchar, description: '{{ doc("rooms") }}'}

  - name: input_checks
    description: >-
      Figures that make no sense, whatever form they came in. One row per finding. `bank_id` is null where it is about
      a whole period or country.
    data_tests:
      - holds:
          name: input_checks_rules
          arguments:
            rules:
              - finding is not null and remedy is not null and date is not null
              - touches_answer or severity != 'error'
    columns:
      - {name: check_name, data_type: varchar, description: '{{ doc("check_name") }}'}
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: date, data_type: date, description: '{{ doc("finding_date") }}'}
      - {name: finding, data_type: varchar, description: '{{ doc("finding") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: touches_answer, data_type: boolean, description: '{{ doc("touches_answer") }}'}
