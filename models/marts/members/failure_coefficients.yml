models:
  - name: failure_coefficients
    description: >-
      The failure logits in use, with their errors and where they come from. One row per `ratio_set`, `years_ahead`,
      `term`.
    data_tests:
      - holds:
          name: failure_coefficients_rules
          arguments:
            key: [ratio_set, years_ahead, term]
            may_be_empty:
              always: [year_clustered_se]
              is_held_at_zero: [standard_error]
            rules:
              - isfinite(coefficient)
              - (standard_error is null) = is_held_at_zero
            ties_to:
              parent: (select ratio_set, years_ahead from shipped_coefficients union select ratio_set, years_ahead from int_failure_fits where real_time_year is null)
              by: [ratio_set, years_ahead]
              totals:
                bool_or(term = 'constant'): bool_or(true)
    columns:
      - {name: ratio_set, data_type: varchar, description: '{{ doc("ratio_set") }}'}
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - {name: term, data_type: varchar, description: '{{ doc("logit_term") }}'}
      - {name: coefficient, data_type: double, description: '{{ doc("logit_coefficient") }}'}
      - {name: standard_error, data_type: double, description: '{{ doc("standard_error") }}'}
      - {name: year_clustered_se, data_type: double, description: '{{ doc("year_clustered_se") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_closures, data_type: bigint, description: '{{ doc("n_closures") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("first_year") }}'}
      - {name: last_year, data_type: integer, description: '{{ doc("last_year") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: is_held_at_zero, data_type: boolean, description: '{{ doc("is_held_at_zero") }}'}
