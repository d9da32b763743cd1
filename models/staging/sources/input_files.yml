sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: input_files
        identifier: "{{ var('fairpremium_input_files', 'input_files') }}"
        description: One row per file or worksheet read.
        config:
          meta: {written_by_loader: true, dagster: {asset_key: [fairpremium, inputs, input_files]}}
        columns:
          - name: table_name
            data_type: varchar
            description: Input table.
          - name: file
            data_type: varchar
            description: The file, and the worksheet if any.
          - name: sha256
            data_type: varchar
            description: Checksum of the file.
          - name: read_as
            data_type: varchar
            description: Format, layout, columns, dates and units as understood.
          - name: n_rows_read
            data_type: bigint
            description: Rows read.
          - name: is_simulated
            data_type: boolean
            description: Whether the settings call the data simulated.
          - name: money_unit
            data_type: varchar
            description: The unit of all money, where the files or the settings name it.
          - name: money_size
            data_type: double
            description: That unit in whole currency, such as 1000.
          - name: money_currency
            data_type: varchar
            description: The currency that it names.
          - name: release_digest
            data_type: varchar
            description: Checksum of the code that loaded it.
          - name: is_scale_stated
            data_type: boolean
            description: Whether the settings give the table a `scale`.
