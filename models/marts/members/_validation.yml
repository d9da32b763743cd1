models:
  - name: failure_backtest
    description: >-
      How well each predictor ranked the closures that followed. One row per `fiscal_year`, `horizon_years`,
      `predictor`.
    data_tests:
      - grain:
          name: failure_backtest_grain
          arguments: {columns: [fiscal_year, horizon_years, predictor], nullable: [fiscal_year]}
      - holds:
          name: failure_backtest_rules
          arguments:
            rules:
              - auc between auc_low and auc_high
              - n_failures <= n_banks
              - not (predictor = 'real_time' and is_in_sample)
    columns:
      - {name: fiscal_year, data_type: integer, description: '{{ doc("pooled_year") }}'}
      - {name: horizon_years, data_type: integer, description: '{{ doc("horizon_years") }}'}
      - {name: predictor, data_type: varchar, description: '{{ doc("backtest_predictor") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("first_year") }}'}
      - {name: last_year, data_type: integer, description: '{{ doc("last_year") }}'}
      - {name: is_in_sample, data_type: boolean, description: '{{ doc("is_in_sample") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: n_failures, data_type: bigint, description: '{{ doc("n_failures") }}'}
      - {name: expected_failures, data_type: double, description: '{{ doc("expected_failures") }}'}
      - {name: auc, data_type: double, description: '{{ doc("auc") }}'}
      - {name: auc_low, data_type: double, description: '{{ doc("auc_low") }}'}
      - {name: auc_high, data_type: double, description: '{{ doc("auc_high") }}'}
      - {name: share_caught_in_top_5pct, data_type: double, description: '{{ doc("share_caught_in_top_5pct") }}'}
      - {name: auc_within_years, data_type: double, description: '{{ doc("auc_within_years") }}'}

  - name: failure_calibration
    description: >-
      Expected against actual closures, by band of risk. One row per `horizon_years`, `predictor`, `risk_band`.
    data_tests:
      - grain:
          name: failure_calibration_grain
          arguments: {columns: [horizon_years, predictor, risk_band]}
      - holds:
          name: failure_calibration_rules
          arguments:
            rules:
              - expected_failures / n_bank_years between probability_from - 1e-9 and probability_to + 1e-9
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
