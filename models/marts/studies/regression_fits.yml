models:
  - name: regression_fits
    description: >-
      Each regression's status and fit. One row per `spec_id`, `method`.
    data_tests:
      - holds:
          name: regression_fits_rules
          arguments:
            key: [spec_id, method]
            may_be_empty:
              always: [study, predictors, effects, note, r_squared, adjusted_r_squared, pseudo_r_squared, breusch_pagan,
                breusch_pagan_p_value, formula, sample, base_categories]
              status != 'ok': [outcome]
            rules:
              - status = 'ok' or note is not null
              - adjusted_r_squared <= 1
              - breusch_pagan_p_value between 0 and 1
            ties_to:
              parent: int_regressions
              by: [spec_id, method]
              same: [status, n_rows, n_rows_left_out, n_banks, r_squared, adjusted_r_squared, pseudo_r_squared, breusch_pagan,
                breusch_pagan_p_value]
    columns:
      - {name: spec_id, data_type: varchar, description: '{{ doc("spec_id") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: study, data_type: varchar, description: '{{ doc("study") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("model") }}'}
      - {name: outcome, data_type: varchar, description: '{{ doc("outcome") }}'}
      - {name: predictors, data_type: varchar, description: '{{ doc("predictors") }}'}
      - {name: effects, data_type: varchar, description: '{{ doc("effects") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: note, data_type: varchar, description: '{{ doc("note") }}'}
      - {name: n_rows, data_type: bigint, description: '{{ doc("n_rows") }}'}
      - {name: n_rows_left_out, data_type: bigint, description: '{{ doc("n_rows_left_out") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: r_squared, data_type: double, description: '{{ doc("r_squared") }}'}
      - {name: adjusted_r_squared, data_type: double, description: '{{ doc("adjusted_r_squared") }}'}
      - {name: pseudo_r_squared, data_type: double, description: '{{ doc("pseudo_r_squared") }}'}
      - {name: breusch_pagan, data_type: double, description: '{{ doc("breusch_pagan") }}'}
      - {name: breusch_pagan_p_value, data_type: double, description: '{{ doc("breusch_pagan_p_value") }}'}
      - {name: formula, data_type: varchar, description: '{{ doc("regression_formula") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("regression_sample") }}'}
      - {name: base_categories, data_type: varchar, description: '{{ doc("base_categories") }}'}
      - {name: is_own, data_type: boolean, description: '{{ doc("is_own_regression") }}'}
