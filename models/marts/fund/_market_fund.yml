models:
  - name: bank_reserves
    description: >-
      The reserve that one bank alone would need. One row per `bank_id`, `fiscal_year`, `method`, `coverage_ratio`.
    data_tests:
      - grain:
          name: bank_reserves_grain
          arguments: {columns: [bank_id, fiscal_year, method, coverage_ratio]}
      - holds:
          name: bank_reserves_rules
          arguments:
            rules:
              - reserve_ratio between 0 and 1
              - reinsurance_cost between 0 and expected_loss
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: coverage_ratio, data_type: double, description: '{{ doc("coverage_ratio") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("bank_expected_loss") }}'}
      - {name: implied_reserve, data_type: double, description: '{{ doc("bank_implied_reserve") }}'}
      - {name: reserve_ratio, data_type: double, description: '{{ doc("reserve_ratio") }}'}
      - {name: reinsurance_cost, data_type: double, description: '{{ doc("bank_reinsurance_cost") }}'}

  - name: fund_coverage_curve
    description: >-
      Coverage against the size of the fund, to plot. One row per `country`, `fiscal_year`, `method`,
      `coverage_ratio`.
    data_tests:
      - grain:
          name: fund_coverage_curve_grain
          arguments: {columns: [country, fiscal_year, method, coverage_ratio]}
      - holds:
          name: fund_coverage_curve_rules
          arguments:
            rules:
              - reserve_ratio between 0 and 1
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: coverage_ratio, data_type: double, description: '{{ doc("coverage_ratio") }}'}
      - {name: implied_reserve, data_type: double, description: '{{ doc("implied_reserve") }}'}
      - {name: implied_reserve_se, data_type: double, description: '{{ doc("implied_reserve_se") }}'}
      - {name: reserve_ratio, data_type: double, description: '{{ doc("reserve_ratio") }}'}

  - name: fund_reserves
    description: >-
      The reserve that a country's priced banks need jointly. One row per `country`, `fiscal_year`, `method`,
      `coverage_ratio`.
    data_tests:
      - grain:
          name: fund_reserves_grain
          arguments: {columns: [country, fiscal_year, method, coverage_ratio]}
      - holds:
          name: fund_reserves_rules
          arguments:
            rules:
              - (status = 'ok') = (implied_reserve is not null)
              - reserve_ratio between 0 and 1
              - implied_reserve_se >= 0
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: coverage_ratio, data_type: double, description: '{{ doc("coverage_ratio") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("expected_loss") }}'}
      - {name: implied_reserve, data_type: double, description: '{{ doc("implied_reserve") }}'}
      - {name: implied_reserve_se, data_type: double, description: '{{ doc("implied_reserve_se") }}'}
      - {name: reserve_ratio, data_type: double, description: '{{ doc("reserve_ratio") }}'}
      - {name: reinsurance_cost, data_type: double, description: '{{ doc("reinsurance_cost") }}'}
      - {name: sum_of_single_reserves, data_type: double, description: '{{ doc("sum_of_single_reserves") }}'}
      - {name: sum_of_single_reserves_ratio, data_type: double, description: '{{ doc("sum_of_single_reserves_ratio") }}'}

  - name: fund_adequacy
    description: >-
      What the actual and the target fund buy. One row per `country`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: fund_adequacy_grain
          arguments: {columns: [country, fiscal_year, method]}
      - holds:
          name: fund_adequacy_rules
          arguments:
            rules:
              - fund_coverage between 0 and 1
              - target_coverage between 0 and 1
              - fund_exhaustion_probability between 0 and 1
              - (status = 'ok') = (reserve_99 is not null)
              - expected_loss >= 0
      - known_in:
          name: fund_adequacy_known_country
          arguments: {dimension: int_countries, key: country}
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

  - name: fund_contributions
    description: >-
      Which banks the fund's expected shortfall comes from. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: fund_contributions_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
      - holds:
          name: fund_contributions_rules
          arguments:
            rules:
              - shortfall >= 0
              - share_of_shortfall <= 1.000001
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("expected_loss") }}'}
      - {name: reference_fund, data_type: double, description: '{{ doc("reference_fund") }}'}
      - {name: shortfall, data_type: double, description: '{{ doc("shortfall") }}'}
      - {name: share_of_shortfall, data_type: double, description: '{{ doc("share_of_shortfall") }}'}

  - name: asset_correlations
    description: >-
      The upper triangle of the correlation matrix that the fund model uses. One row per `country`, `fiscal_year`,
      `method`, `bank_id`, `other_bank_id`.
    data_tests:
      - grain:
          name: asset_correlations_grain
          arguments: {columns: [country, fiscal_year, method, bank_id, other_bank_id]}
      - holds:
          name: asset_correlations_rules
          arguments:
            rules:
              - abs(correlation) < 1
              - bank_id < other_bank_id
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: other_bank_id, data_type: varchar, description: '{{ doc("other_bank_id") }}'}
      - {name: correlation, data_type: double, description: '{{ doc("correlation") }}'}

  - name: stress_funds
    description: >-
      The fund's adequacy under each stress scenario. One row per `country`, `fiscal_year`, `method`, `scenario`.
    data_tests:
      - grain:
          name: stress_funds_grain
          arguments: {columns: [country, fiscal_year, method, scenario]}
      - holds:
          name: stress_funds_rules
          arguments:
            rules:
              - fund_coverage between 0 and 1
              - target_coverage between 0 and 1
              - fund_exhaustion_probability between 0 and 1
              - (status = 'ok') = (reserve_99 is not null)
              - expected_loss >= 0
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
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
      - {name: fund_balance_year, data_type: integer, description: '{{ doc("fund_balance_year") }}'}

  - name: largest_bank_reserves
    description: >-
      Reserves for the largest one to four listed banks, together and alone. One row per `country`, `fiscal_year`,
      `method`, `n_largest`, `coverage_ratio`.
    data_tests:
      - grain:
          name: largest_bank_reserves_grain
          arguments: {columns: [country, fiscal_year, method, n_largest, coverage_ratio]}
      - holds:
          name: largest_bank_reserves_rules
          arguments:
            rules:
              - implied_reserve between 0 and insured_amount
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_largest, data_type: bigint, description: '{{ doc("n_largest") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: coverage_ratio, data_type: double, description: '{{ doc("coverage_ratio") }}'}
      - {name: implied_reserve, data_type: double, description: '{{ doc("implied_reserve") }}'}
      - {name: implied_reserve_se, data_type: double, description: '{{ doc("implied_reserve_se") }}'}
      - {name: sum_of_single_reserves, data_type: double, description: '{{ doc("sum_of_single_reserves") }}'}
      - {name: added_bank_id, data_type: varchar, description: '{{ doc("added_bank_id") }}'}
      - {name: fund_balance, data_type: double, description: '{{ doc("fund_balance") }}'}
      - {name: target_fund, data_type: double, description: '{{ doc("target_fund") }}'}
      - {name: fund_coverage, data_type: double, description: '{{ doc("fund_coverage") }}'}
      - {name: target_coverage, data_type: double, description: '{{ doc("target_coverage") }}'}

  - name: largest_reserves_by_type
    description: >-
      As `largest_bank_reserves`, within each type of bank, where a country has several. One row per `country`,
      `fiscal_year`, `method`, `bank_type`, `n_largest`, `coverage_ratio`.
    data_tests:
      - grain:
          name: largest_reserves_by_type_grain
          arguments: {columns: [country, fiscal_year, method, bank_type, n_largest, coverage_ratio]}
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: bank_type, data_type: varchar, description: '{{ doc("bank_type") }}'}
      - {name: n_largest, data_type: bigint, description: '{{ doc("n_largest") }}'}
      - {name: coverage_ratio, data_type: double, description: '{{ doc("coverage_ratio") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: implied_reserve, data_type: double, description: '{{ doc("implied_reserve") }}'}
      - {name: implied_reserve_se, data_type: double, description: '{{ doc("implied_reserve_se") }}'}
      - {name: sum_of_single_reserves, data_type: double, description: '{{ doc("sum_of_single_reserves") }}'}
      - {name: added_bank_id, data_type: varchar, description: '{{ doc("added_bank_id") }}'}
      - {name: fund_balance, data_type: double, description: '{{ doc("fund_balance") }}'}
      - {name: target_fund, data_type: double, description: '{{ doc("target_fund") }}'}
      - {name: fund_coverage, data_type: double, description: '{{ doc("fund_coverage") }}'}
      - {name: target_coverage, data_type: double, description: '{{ doc("target_coverage") }}'}

  - name: fund_history
    description: >-
      The fund and its reserve ratio in each year for which a balance is given. One row per `country`, `fiscal_year`.
    data_tests:
      - grain:
          name: fund_history_grain
          arguments: {columns: [country, fiscal_year]}
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: fund_balance, data_type: double, description: '{{ doc("fund_balance") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: is_from_sheets, data_type: boolean, description: '{{ doc("is_from_sheets") }}'}
      - {name: fund_ratio, data_type: double, description: '{{ doc("history_fund_ratio") }}'}
      - {name: target_ratio, data_type: double, description: '{{ doc("target_ratio") }}'}
