models:
  - name: regression_coefficients
    description: >-
      Coefficients with robust errors and marginal effects. One row per `spec_id`, `method`, `term`.
    data_tests:
      - holds:
          name: regression_coefficients_rules
          arguments:
            key: [spec_id, method, term]
            may_be_empty:
              always: [hc0_p_value, clustered_se, clustered_p_value, marginal_effect_se, proportional_effect, country_se,
                country_p_value, country_low, country_high, jackknife_se, jackknife_p_value, jackknife_low, jackknife_high, hc0_se]
            rules:
              - hc0_se >= 0
              - hc0_p_value between 0 and 1
              - clustered_p_value between 0 and 1
            ties_to:
              parent: (select spec_id, method, unnest(terms, recursive := true) from int_regressions) join stg_regression_specs using (spec_id)
              by: [spec_id, method, term]
              same: [coefficient, hc0_se, hc0_p_value, clustered_se, clustered_p_value, marginal_effect, marginal_effect_se,
                country_se, country_p_value, country_low, country_high, jackknife_se, jackknife_p_value, jackknife_low,
                jackknife_high]
              figures:
                proportional_effect is null: term_type = 'constant' or not abs(coefficient) < 700 or not (regexp_matches(trim(coalesce(outcome, formula)), '^(log[_(]|log1p[(]|ln[(])') or model = 'logit')
    columns:
      - {name: spec_id, data_type: varchar, description: '{{ doc("spec_id") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: term, data_type: varchar, description: '{{ doc("term") }}'}
      - {name: term_type, data_type: varchar, description: '{{ doc("term_type") }}'}
      - {name: coefficient, data_type: double, description: '{{ doc("coefficient") }}'}
      - {name: hc0_se, data_type: double, description: '{{ doc("hc0_se") }}'}
      - {name: hc0_p_value, data_type: double, description: '{{ doc("hc0_p_value") }}'}
      - {name: clustered_se, data_type: double, description: '{{ doc("clustered_se") }}'}
      - {name: clustered_p_value, data_type: double, description: '{{ doc("clustered_p_value") }}'}
      - {name: marginal_effect, data_type: double, description: '{{ doc("marginal_effect") }}'}
      - {name: marginal_effect_se, data_type: double, description: '{{ doc("marginal_effect_se") }}'}
      - {name: proportional_effect, data_type: double, description: '{{ doc("proportional_effect") }}'}
      - {name: is_country_level, data_type: boolean, description: '{{ doc("is_country_level") }}'}
      - {name: country_se, data_type: double, description: '{{ doc("country_se") }}'}
      - {name: country_p_value, data_type: double, description: '{{ doc("country_p_value") }}'}
      - {name: country_low, data_type: double, description: '{{ doc("country_low") }}'}
      - {name: country_high, data_type: double, description: '{{ doc("country_high") }}'}
      - {name: jackknife_se, data_type: double, description: '{{ doc("jackknife_se") }}'}
      - {name: jackknife_p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: jackknife_low, data_type: double, description: '{{ doc("jackknife_low") }}'}
      - {name: jackknife_high, data_type: double, description: '{{ doc("jackknife_high") }}'}
