models:
  - name: failure_cycle
    description: >-
      How strongly closures cluster in the same years. One row per `years_ahead`.
    data_tests:
      - holds:
          name: failure_cycle_rules
          arguments:
            key: [years_ahead]
            may_be_empty:
              origin = 'own': [failure_correlation_se]
            rules:
              - failure_correlation between 0 and 0.5
              - mean_probability between 0 and 1
            ties_to:
              parent: shipped_cycle
              by: [years_ahead]
    columns:
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: failure_correlation, data_type: double, description: '{{ doc("failure_correlation") }}'}
      - {name: failure_correlation_se, data_type: double, description: '{{ doc("failure_correlation_se") }}'}
      - {name: mean_probability, data_type: double, description: '{{ doc("mean_probability") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("first_year") }}'}
      - {name: last_year, data_type: integer, description: '{{ doc("last_year") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
