models:
  - name: fund_adequacy
    description: >-
      At share prices, the chance that the fund runs out and the share of the listed banks' losses that it would pay. One row per `country`, `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: fund_adequacy_rules
          arguments:
            key: [country, fiscal_year, method]
            may_be_empty:
              always: [fund_balance, target_ratio, mean_correlation]
              fund_balance is null: [fund_balance_year]
              target_ratio is null: [target_fund]
              status != 'ok': [expected_loss, reserve_99, reserve_ratio_99, n_draws]
              status != 'ok' or fund_balance is null: [fund_coverage, fund_coverage_se, fund_exhaustion_probability,
                fund_exhaustion_probability_se, government_cost]
              status != 'ok' or target_ratio is null: [target_coverage, target_coverage_se, target_exhaustion_probability,
                target_exhaustion_probability_se]
            rules:
              - fund_coverage between 0 and 1
              - target_coverage between 0 and 1
              - fund_exhaustion_probability between 0 and 1
              - (status = 'ok') = (reserve_99 is not null)
              - expected_loss >= 0
              - (mean_correlation is null) = (n_banks = 1) or status != 'ok'
            equals:
              target_fund: target_ratio * insured_amount
              reserve_ratio_99: reserve_99 / insured_amount
            ties_to:
              parent: int_funds
              by: [country, fiscal_year, method]
              same: [country, n_banks, insured_amount, fund_balance, fund_balance_year, target_ratio, n_banks_without_equity]
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("expected_loss") }}'}
      - {name: fund_balance, data_type: double, description: '{{ doc("fund_balance") }}'}
      - {name: target_ratio, data_type: double, description: '{{ doc("target_ratio") }}'}
      - {name: target_fund, data_type: double, description: '{{ doc("target_fund") }}'}
      - {name: fund_coverage, data_type: double, description: '{{ doc("fund_coverage") }}'}
      - {name: fund_coverage_se, data_type: double, description: '{{ doc("fund_coverage_se") }}'}
      - {name: fund_exhaustion_probability, data_type: double, description: '{{ doc("fund_exhaustion_probability") }}'}
      - {name: fund_exhaustion_probability_se, data_type: double, description: '{{ doc("fund_exhaustion_probability_se") }}'}
      - {name: target_coverage, data_type: double, description: '{{ doc("target_coverage") }}'}
      - {name: target_coverage_se, data_type: double, description: '{{ doc("target_coverage_se") }}'}
      - {name: target_exhaustion_probability, data_type: double, description: '{{ doc("target_exhaustion_probability") }}'}
      - {name: target_exhaustion_probability_se, data_type: double, description: '{{ doc("target_exhaustion_probability_se") }}'}
      - {name: government_cost, data_type: double, description: '{{ doc("government_cost") }}'}
      - {name: reserve_99, data_type: double, description: '{{ doc("reserve_99") }}'}
      - {name: reserve_ratio_99, data_type: double, description: '{{ doc("reserve_ratio_99") }}'}
      - {name: n_draws, data_type: bigint, description: '{{ doc("n_draws") }}'}
      - {name: n_banks_left_out, data_type: bigint, description: '{{ doc("n_banks_left_out") }}'}
      - {name: n_banks_with_quotes, data_type: bigint, description: '{{ doc("n_banks_with_quotes") }}'}
      - {name: mean_correlation, data_type: double, description: '{{ doc("mean_correlation") }}'}
      - {name: fund_balance_year, data_type: integer, description: '{{ doc("fund_balance_year") }}'}
      - {name: top_two_share_of_loss, data_type: double, description: '{{ doc("top_two_share_of_loss") }}'}
      - {name: n_banks_without_equity, data_type: bigint, description: '{{ doc("n_banks_without_equity") }}'}
