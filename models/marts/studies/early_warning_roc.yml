models:
  - name: early_warning_roc
    description: >-
      The corners of each pooled ROC curve. One row per `lead_years`, `predictor`, `point_number`.
    data_tests:
      - holds:
          name: early_warning_roc_rules
          arguments:
            key: [lead_years, predictor, point_number]
            rules:
              - false_positive_rate between 0 and 1
              - true_positive_rate between 0 and 1
            ties_to:
              parent: (select lead_years, predictor from int_warning_scores group by all having min(is_intervened_within) < max(is_intervened_within))
              by: [lead_years, predictor]
              totals:
                max(true_positive_rate): max(1)
                max(false_positive_rate): max(1)
                min(point_number): min(0)
    columns:
      - {name: lead_years, data_type: integer, description: '{{ doc("lead_years") }}'}
      - {name: predictor, data_type: varchar, description: '{{ doc("predictor") }}'}
      - {name: point_number, data_type: bigint, description: '{{ doc("point_number") }}'}
      - {name: false_positive_rate, data_type: double, description: '{{ doc("false_positive_rate") }}'}
      - {name: true_positive_rate, data_type: double, description: '{{ doc("true_positive_rate") }}'}
