models:
  - name: failure_backtest
    description: >-
      How well each predictor ranked the closures that followed. One row per `fiscal_year`, `horizon_years`,
      `predictor`.
    data_tests:
      - holds:
          name: failure_backtest_rules
          arguments:
            key: [fiscal_year, horizon_years, predictor]
            may_be_empty:
              always: [fiscal_year, expected_failures, auc_low, auc_high, auc_within_years]
              n_failures in (0, n_banks): [auc]
              n_failures = 0: [share_caught_in_top_5pct]
            rules:
              - auc between auc_low and auc_high
              - n_failures <= n_banks
              - not (predictor = 'real_time' and is_in_sample)
              - (auc_low is null) = (auc_high is null)
              - auc between 0 and 1
              - share_caught_in_top_5pct between 0 and 1 + 1e-9
              - fiscal_year between first_year and last_year
            ties_to:
              parent: int_backtest_scores
              by: [horizon_years, predictor]
              totals:
                sum(n_banks) filter (fiscal_year is not null): count(*)
                sum(n_failures) filter (fiscal_year is not null): count(*) filter (is_positive)
                sum(expected_failures) filter (fiscal_year is not null): sum(probability)
                min(first_year): min(fiscal_year)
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
