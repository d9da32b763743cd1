models:
  - name: dim_scorecards
    description: >-
      The premium rules, shipped and your own. One row per `scorecard`.
    data_tests:
      - holds:
          name: dim_scorecards_rules
          arguments:
            key: [scorecard]
            may_be_empty:
              always: [source, as_of, leaves_out, base_formula, extra_rate_bps, minimum_bill]
            rules:
              - minimum_bill >= 0
            ties_to:
              parent: stg_scorecards
              by: [scorecard]
              same: [extra_rate_bps, minimum_bill]
    columns:
      - {name: scorecard, data_type: varchar, description: '{{ doc("scorecard") }}'}
      - {name: title, data_type: varchar, description: '{{ doc("scorecard_title") }}'}
      - {name: is_shipped, data_type: boolean, description: '{{ doc("is_shipped") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("scorecard_source") }}'}
      - {name: as_of, data_type: varchar, description: '{{ doc("as_of") }}'}
      - {name: leaves_out, data_type: varchar, description: '{{ doc("leaves_out") }}'}
      - {name: gives_risk_weight, data_type: boolean, description: '{{ doc("gives_risk_weight") }}'}
      - {name: base_formula, data_type: varchar, description: '{{ doc("base_formula") }}'}
      - {name: extra_rate_bps, data_type: double, description: '{{ doc("extra_rate_bps") }}'}
      - {name: minimum_bill, data_type: double, description: '{{ doc("minimum_bill") }}'}
      - {name: definition, data_type: varchar, description: '{{ doc("definition") }}'}
      - {name: rule_sql, data_type: varchar, description: '{{ doc("rule_sql") }}'}
