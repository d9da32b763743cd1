sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: scorecards
        identifier: "{{ var('fairpremium_scorecards', 'scorecards') }}"
        description: One row per scorecard of the user's own.
        config:
          meta: {written_by_loader: true}
        columns:
          - name: scorecard
            data_type: varchar
            description: Its name.
          - name: definition
            data_type: varchar
            description: The checked rule, as JSON.
