sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: rejected_rows
        identifier: "{{ var('fairpremium_rejected_rows', 'rejected_rows') }}"
        description: One row per input row not used.
        config:
          meta: {written_by_loader: true, dagster: {asset_key: [fairpremium, inputs, rejected_rows]}}
        columns:
          - name: table_name
            data_type: varchar
            description: Input table.
          - name: file
            data_type: varchar
            description: The file, and the worksheet if any.
          - name: line
            data_type: bigint
            description: Line or row number.
          - name: column
            data_type: varchar
            description: Heading of the cell at fault.
          - name: value
            data_type: varchar
            description: The cell.
          - name: reason
            data_type: varchar
            description: Kind of fault.
          - name: remedy
            data_type: varchar
            description: What to do.
