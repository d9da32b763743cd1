sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: failure_terms
        identifier: "{{ var('fairpremium_failure_terms', 'failure_terms') }}"
        description: "Terms of your own for the failure model. Each is learnt from your closures, starting from no effect."
        config:
          meta: {key: [term]}
        columns:
          - name: term
            data_type: varchar
            description: "A column of `bank_figures`."
            config: {meta: {kind: id, required: true}}
          - name: sign
            data_type: varchar
            description: "Whether a higher value raises the risk or lowers it."
            config: {meta: {kind: choice, required: true, choices: {raises: ['+', '+1', '1', '1.0', plus, positive], lowers: ['-', '-1', '-1.0', minus, negative]}}}
          - name: low
            data_type: double
            description: "Lower values are taken as this."
            config: {meta: {kind: number}}
          - name: high
            data_type: double
            description: "Higher values are taken as this."
            config: {meta: {kind: number}}
