models:
  - name: failure_calibration
    description: >-
      Expected against actual closures, by band of risk. One row per `horizon_years`, `predictor`, `risk_band`.
    data_tests:
      - holds:
          name: failure_calibration_rules
          arguments:
            key: [horizon_years, predictor, risk_band]
            rules:
              - expected_failures / n_bank_years between probability_from - 1e-9 and probability_to + 1e-9
            ties_to:
              parent: int_backtest_scores where probability is not null and is_in_pool
              by: [horizon_years, predictor]
              totals:
                sum(n_bank_years): count(*)
                sum(expected_failures): sum(probability)
                sum(n_failures): count(*) filter (is_positive)
    columns:
      - {name: horizon_years, data_type: integer, description: '{{ doc("horizon_years") }}'}
      - {name: predictor, data_type: varchar, description: '{{ doc("backtest_predictor") }}'}
      - {name: risk_band, data_type: integer, description: '{{ doc("risk_band") }}'}
      - {name: probability_from, data_type: double, description: '{{ doc("probability_from") }}'}
      - {name: probability_to, data_type: double, description: '{{ doc("probability_to") }}'}
      - {name: is_in_sample, data_type: boolean, description: '{{ doc("is_in_sample") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: expected_failures, data_type: double, description: '{{ doc("expected_failures") }}'}
      - {name: n_failures, data_type: bigint, description: '{{ doc("n_failures") }}'}
