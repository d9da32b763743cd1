models:
  - name: scorecard_points
    description: >-
      Each covered member's indicators under each scorecard. One row per `bank_id`, `fiscal_year`, `scorecard`,
      `indicator`.
    data_tests:
      - holds:
          name: scorecard_points_rules
          arguments:
            key: [bank_id, fiscal_year, scorecard, indicator]
            may_be_empty:
              always: [value, points, weight, rank_pct, formula, figures_used, year_end_value, zero_divisor]
              points_beyond is null: [nearest_threshold]
              nearest_threshold is null: [points_beyond]
            rules:
              - rank_pct between 0 and 100
            ties_to:
              parent: (select unnest(marks, recursive := true) from int_scorecard_scores where version is not null)
              by: [position]
              sums: [points, weight, rank_pct]
              totals:
                count(*): count(*)
                count(value): count(value)
                count(year_end_value): count(year_end_value)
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
      - {name: zero_divisor, data_type: varchar, description: '{{ doc("zero_divisor") }}'}
