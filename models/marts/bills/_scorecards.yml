models:
  - name: dim_scorecards
    description: >-
      The premium rules, shipped and your own. One row per `scorecard`.
    data_tests:
      - grain:
          name: dim_scorecards_grain
          arguments: {columns: [scorecard]}
      - holds:
          name: dim_scorecards_rules
          arguments:
            rules:
              - minimum_bill >= 0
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

  - name: scorecard_points
    description: >-
      Each covered member's indicators under each scorecard. One row per `bank_id`, `fiscal_year`, `scorecard`,
      `indicator`.
    data_tests:
      - grain:
          name: scorecard_points_grain
          arguments: {columns: [bank_id, fiscal_year, scorecard, indicator]}
      - holds:
          name: scorecard_points_rules
          arguments:
            rules:
              - rank_pct between 0 and 100
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: scorecard, data_type: varchar, description: '{{ doc("scorecard") }}'}
      - {name: indicator, data_type: varchar, description: '{{ doc("indicator") }}'}
      - {name: value, data_type: double, description: '{{ doc("indicator_value") }}'}
      - {name: points, data_type: double, description: '{{ doc("points") }}'}
      - {name: weight, data_type: double, description: '{{ doc("indicator_weight") }}'}
      - {name: rank_pct, data_type: double, description: '{{ doc("rank_pct") }}'}
      - {name: is_assumed, data_type: boolean, description: '{{ doc("is_assumed") }}'}
      - {name: is_empty, data_type: boolean, description: '{{ doc("is_empty") }}'}
      - {name: position, data_type: integer, description: '{{ doc("indicator_position") }}'}
      - {name: formula, data_type: varchar, description: '{{ doc("formula") }}'}
      - {name: figures_used, data_type: varchar, description: '{{ doc("figures_used") }}'}
      - {name: nearest_threshold, data_type: double, description: '{{ doc("nearest_threshold") }}'}
      - {name: points_beyond, data_type: double, description: '{{ doc("points_beyond") }}'}
      - {name: year_end_value, data_type: double, description: '{{ doc("year_end_value") }}'}
