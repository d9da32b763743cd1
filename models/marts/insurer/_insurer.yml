models:
  - name: premium_sensitivity
    description: >-
      Premiums refitted over a grid of forbearance and horizon. One row per `bank_id`, `fiscal_year`, `method`,
      `forbearance`, `horizon`.
    data_tests:
      - grain:
          name: premium_sensitivity_grain
          arguments: {columns: [bank_id, fiscal_year, method, forbearance, horizon]}
      - holds:
          name: premium_sensitivity_rules
          arguments:
            rules:
              - (status = 'ok') = (premium_bps is not null)
              - premium_bps between 0 and 10000
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: horizon, data_type: double, description: '{{ doc("horizon") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: base_premium_bps, data_type: double, description: '{{ doc("base_premium_bps") }}'}

  - name: ranking_stability
    description: >-
      How far each grid point reorders a country's banks. One row per `country`, `fiscal_year`, `method`,
      `forbearance`, `horizon`.
    data_tests:
      - grain:
          name: ranking_stability_grain
          arguments: {columns: [country, fiscal_year, method, forbearance, horizon]}
      - holds:
          name: ranking_stability_rules
          arguments:
            rules:
              - abs(spearman_correlation) <= 1.000001
              - largest_rank_change < n_banks
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: horizon, data_type: double, description: '{{ doc("horizon") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: spearman_correlation, data_type: double, description: '{{ doc("spearman_correlation") }}'}
      - {name: largest_rank_change, data_type: double, description: '{{ doc("largest_rank_change") }}'}

  - name: forbearance_grid_errors
    description: >-
      How far Ronn-Verma premiums lie from credit spreads on Oda's grid. One row per `country`, `fiscal_year`,
      `forbearance`.
    data_tests:
      - grain:
          name: forbearance_grid_errors_grain
          arguments: {columns: [country, fiscal_year, forbearance]}
      - holds:
          name: forbearance_grid_errors_rules
          arguments:
            rules:
              - sum_of_squares >= 0
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: sum_of_squares, data_type: double, description: '{{ doc("sum_of_squares") }}'}

  - name: forbearance_calibration
    description: >-
      The forbearance at which Ronn-Verma premiums best match credit spreads. One row per `country`, `fiscal_year`.
    data_tests:
      - grain:
          name: forbearance_calibration_grain
          arguments: {columns: [country, fiscal_year]}
      - holds:
          name: forbearance_calibration_rules
          arguments:
            rules:
              - (status = 'ok') = (forbearance is not null)
              - forbearance between 0 and 1
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: is_on_bound, data_type: boolean, description: '{{ doc("is_on_bound") }}'}
      - {name: sum_of_squares, data_type: double, description: '{{ doc("sum_of_squares") }}'}
      - {name: grid_forbearance, data_type: double, description: '{{ doc("grid_forbearance") }}'}
      - {name: parabola_forbearance, data_type: double, description: '{{ doc("parabola_forbearance") }}'}

  - name: calibrated_premiums
    description: >-
      Ronn-Verma premiums at the calibrated forbearance, for rated and unrated banks. One row per `bank_id`,
      `fiscal_year`.
    data_tests:
      - grain:
          name: calibrated_premiums_grain
          arguments: {columns: [bank_id, fiscal_year]}
      - holds:
          name: calibrated_premiums_rules
          arguments:
            rules:
              - premium_bps between 0 and 10000
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: asset_value, data_type: double, description: '{{ doc("asset_value") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: base_premium_bps, data_type: double, description: '{{ doc("base_premium_bps") }}'}
      - {name: spread_bps, data_type: double, description: '{{ doc("spread_bps") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}

  - name: schedule_charges
    description: >-
      What each bank pays under each rate schedule. One row per `bank_id`, `fiscal_year`, `method`, `schedule`.
    data_tests:
      - grain:
          name: schedule_charges_grain
          arguments: {columns: [bank_id, fiscal_year, method, schedule]}
      - holds:
          name: schedule_charges_rules
          arguments:
            rules:
              - (status = 'ok') = (rate_bps is not null)
              - rate_bps >= 0
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: category, data_type: bigint, description: '{{ doc("category") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("rate_bps") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: payment, data_type: double, description: '{{ doc("payment") }}'}
      - {name: cross_subsidy, data_type: double, description: '{{ doc("cross_subsidy") }}'}
      - {name: profit_burden, data_type: double, description: '{{ doc("profit_burden") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}

  - name: schedule_revenue
    description: >-
      Whether each schedule raises the expected loss of the banks it can classify. One row per `country`,
      `fiscal_year`, `method`, `schedule`.
    data_tests:
      - grain:
          name: schedule_revenue_grain
          arguments: {columns: [country, fiscal_year, method, schedule]}
      - holds:
          name: schedule_revenue_rules
          arguments:
            rules:
              - abs(revenue + undercharged_amount - overcharged_amount - expected_loss) <= 1e-9 * (revenue + expected_loss) + 1e-200
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: n_banks_left_out, data_type: bigint, description: '{{ doc("n_banks_left_out") }}'}
      - {name: revenue, data_type: double, description: '{{ doc("revenue") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("yearly_loss") }}'}
      - {name: revenue_to_expected_loss, data_type: double, description: '{{ doc("revenue_to_expected_loss") }}'}
      - {name: undercharged_amount, data_type: double, description: '{{ doc("undercharged_amount") }}'}
      - {name: overcharged_amount, data_type: double, description: '{{ doc("overcharged_amount") }}'}

  - name: schedule_categories
    description: >-
      The share of banks in each rate category. One row per `country`, `fiscal_year`, `method`, `schedule`,
      `category`.
    data_tests:
      - grain:
          name: schedule_categories_grain
          arguments: {columns: [country, fiscal_year, method, schedule, category]}
      - holds:
          name: schedule_categories_rules
          arguments:
            rules:
              - share_of_banks between 0 and 1
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: category, data_type: bigint, description: '{{ doc("category") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: share_of_banks, data_type: double, description: '{{ doc("share_of_banks") }}'}

  - name: premium_changes
    description: >-
      A year's change in the Ronn-Verma premium, split into price, volatility and debt. One row per `bank_id`,
      `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: premium_changes_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
      - holds:
          name: premium_changes_rules
          arguments:
            rules:
              - abs(from_price_bps + from_volatility_bps + from_debt_bps - change_bps) < 1e-8
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: previous_premium_bps, data_type: double, description: '{{ doc("previous_premium_bps") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: change_bps, data_type: double, description: '{{ doc("change_bps") }}'}
      - {name: from_price_bps, data_type: double, description: '{{ doc("from_price_bps") }}'}
      - {name: from_volatility_bps, data_type: double, description: '{{ doc("from_volatility_bps") }}'}
      - {name: from_debt_bps, data_type: double, description: '{{ doc("from_debt_bps") }}'}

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
          arguments: {dimension: dim_countries, key: country}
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

  - name: stress_premiums
    description: >-
      Premiums under each stress scenario, for the latest `stress_years` years. One row per `bank_id`,
      `fiscal_year`, `method`, `scenario`.
    data_tests:
      - grain:
          name: stress_premiums_grain
          arguments: {columns: [bank_id, fiscal_year, method, scenario]}
      - holds:
          name: stress_premiums_rules
          arguments:
            rules:
              - premium_bps between 0 and 10000
              - premium_bps >= base_premium_bps * 0.999999 - 1e-6
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: base_premium_bps, data_type: double, description: '{{ doc("base_premium_bps") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: asset_value, data_type: double, description: '{{ doc("asset_value") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}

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

  - name: window_comparison
    description: >-
      The Ronn-Verma premium on six months of quotes and on twelve. One row per `bank_id`, `fiscal_year`.
    data_tests:
      - grain:
          name: window_comparison_grain
          arguments: {columns: [bank_id, fiscal_year]}
      - holds:
          name: window_comparison_rules
          arguments:
            rules:
              - least(premium_6m_bps, premium_12m_bps) >= 0
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: equity_volatility_6m, data_type: double, description: '{{ doc("equity_volatility_6m") }}'}
      - {name: premium_6m_bps, data_type: double, description: '{{ doc("premium_6m_bps") }}'}
      - {name: equity_volatility_12m, data_type: double, description: '{{ doc("equity_volatility_12m") }}'}
      - {name: premium_12m_bps, data_type: double, description: '{{ doc("premium_12m_bps") }}'}
