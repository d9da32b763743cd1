models:
  - name: method_comparison
    description: >-
      How two methods compare on the bank-years that both price. One row per `method`, `other_method`, `scale`.
    data_tests:
      - grain:
          name: method_comparison_grain
          arguments: {columns: [method, other_method, scale]}
      - holds:
          name: method_comparison_rules
          arguments:
            rules:
              - abs(pearson_correlation) <= 1.000001
              - abs(spearman_correlation) <= 1.000001
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: other_method, data_type: varchar, description: '{{ doc("other_method") }}'}
      - {name: scale, data_type: varchar, description: '{{ doc("scale") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: mean_value, data_type: double, description: '{{ doc("mean_value") }}'}
      - {name: median_value, data_type: double, description: '{{ doc("median_value") }}'}
      - {name: sd_value, data_type: double, description: '{{ doc("sd_value") }}'}
      - {name: min_value, data_type: double, description: '{{ doc("min_value") }}'}
      - {name: max_value, data_type: double, description: '{{ doc("max_value") }}'}
      - {name: skewness, data_type: double, description: '{{ doc("skewness") }}'}
      - {name: excess_kurtosis, data_type: double, description: '{{ doc("excess_kurtosis") }}'}
      - {name: pearson_correlation, data_type: double, description: '{{ doc("pearson_correlation") }}'}
      - {name: spearman_correlation, data_type: double, description: '{{ doc("spearman_correlation") }}'}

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

  - name: bank_indicators
    description: >-
      The premium beside plain balance-sheet ratios. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: bank_indicators_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
      - holds:
          name: bank_indicators_rules
          arguments:
            rules:
              - adjusted_market_cap_to_assets <= market_cap_to_assets
              - asset_growth >= -1
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: capital_to_assets, data_type: double, description: '{{ doc("capital_to_assets") }}'}
      - {name: market_cap_to_assets, data_type: double, description: '{{ doc("market_cap_to_assets") }}'}
      - {name: adjusted_market_cap_to_assets, data_type: double, description: '{{ doc("adjusted_market_cap_to_assets") }}'}
      - {name: asset_growth, data_type: double, description: '{{ doc("asset_growth") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: guarantee_to_deposits_bps, data_type: double, description: '{{ doc("guarantee_to_deposits_bps") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: rating_notch, data_type: integer, description: '{{ doc("rating_notch") }}'}
      - {name: supervisory_grade, data_type: varchar, description: '{{ doc("supervisory_grade") }}'}
      - {name: capital_class, data_type: bigint, description: '{{ doc("capital_class") }}'}

  - name: balance_sheet_comparison
    description: >-
      Each country's mean premium beside its mean balance-sheet ratios. One row per `country`, `method`.
    data_tests:
      - grain:
          name: balance_sheet_comparison_grain
          arguments: {columns: [country, method]}
      - holds:
          name: balance_sheet_comparison_rules
          arguments:
            rules:
              - mean_premium_bps between 0 and 10000
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: guarantee_to_deposits_bps, data_type: double, description: '{{ doc("guarantee_to_deposits_bps") }}'}
      - {name: capital_to_assets, data_type: double, description: '{{ doc("capital_to_assets") }}'}
      - {name: asset_growth, data_type: double, description: '{{ doc("asset_growth") }}'}
      - {name: market_cap_to_assets, data_type: double, description: '{{ doc("market_cap_to_assets") }}'}
      - {name: adjusted_market_cap_to_assets, data_type: double, description: '{{ doc("adjusted_market_cap_to_assets") }}'}
      - {name: weighted_premium_bps, data_type: double, description: '{{ doc("weighted_premium_bps") }}'}
      - {name: weighted_capital_to_assets, data_type: double, description: '{{ doc("weighted_capital_to_assets") }}'}
      - {name: weighted_asset_growth, data_type: double, description: '{{ doc("weighted_asset_growth") }}'}
      - {name: weighted_market_cap_to_assets, data_type: double, description: '{{ doc("weighted_market_cap_to_assets") }}'}
      - {name: last_adjusted_market_cap_to_assets, data_type: double, description: '{{ doc("last_adjusted_market_cap_to_assets") }}'}
      - {name: last_fiscal_year, data_type: integer, description: '{{ doc("last_fiscal_year") }}'}
      - {name: peak_nonperforming_share, data_type: double, description: '{{ doc("peak_nonperforming_share") }}'}
      - {name: intervention_cost_to_gdp, data_type: double, description: '{{ doc("intervention_cost_to_gdp") }}'}

  - name: guarantee_tests
    description: >-
      Whether each Duan premium is significantly above zero and above the official rate. One row per `bank_id`,
      `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: guarantee_tests_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
      - holds:
          name: guarantee_tests_rules
          arguments:
            rules:
              - above_zero_p_value between 0 and 1
              - above_official_p_value between 0 and 1
              - (above_zero_p_value < 0.05) = (at_least_bps > 0) or abs(above_zero_p_value - 0.05) < 1e-6 or premium_bps < 1e-250
              - >-
                (above_official_p_value < 0.05) = (at_least_bps > official_premium_bps)
                or abs(above_official_p_value - 0.05) < 1e-6 or premium_bps < 1e-250
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: premium_se_bps, data_type: double, description: '{{ doc("premium_se_bps") }}'}
      - {name: official_premium_bps, data_type: double, description: '{{ doc("official_premium_bps") }}'}
      - {name: above_zero_p_value, data_type: double, description: '{{ doc("above_zero_p_value") }}'}
      - {name: above_official_p_value, data_type: double, description: '{{ doc("above_official_p_value") }}'}
      - {name: at_least_bps, data_type: double, description: '{{ doc("at_least_bps") }}'}

  - name: fair_against_official
    description: >-
      Whether an explicit scheme charges the fair rate on average. One row per `country`, `method`.
    data_tests:
      - grain:
          name: fair_against_official_grain
          arguments: {columns: [country, method]}
      - holds:
          name: fair_against_official_rules
          arguments:
            rules:
              - p_value between 0 and 1
              - clustered_p_value between 0 and 1
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: sd_premium_bps, data_type: double, description: '{{ doc("sd_premium_bps") }}'}
      - {name: official_premium_bps, data_type: double, description: '{{ doc("official_premium_bps") }}'}
      - {name: subsidy_bps, data_type: double, description: '{{ doc("subsidy_bps") }}'}
      - {name: subsidy_se_bps, data_type: double, description: '{{ doc("subsidy_se_bps") }}'}
      - {name: subsidy_clustered_se_bps, data_type: double, description: '{{ doc("subsidy_clustered_se_bps") }}'}
      - {name: p_value, data_type: double, description: '{{ doc("p_value") }}'}
      - {name: clustered_p_value, data_type: double, description: '{{ doc("clustered_p_value") }}'}
      - {name: official_low_bps, data_type: double, description: '{{ doc("official_low_bps") }}'}
      - {name: official_high_bps, data_type: double, description: '{{ doc("official_high_bps") }}'}

  - name: bank_efficiency
    description: >-
      DEA efficiency against the country's other banks that year. One row per `bank_id`, `fiscal_year`.
    data_tests:
      - grain:
          name: bank_efficiency_grain
          arguments: {columns: [bank_id, fiscal_year]}
      - holds:
          name: bank_efficiency_rules
          arguments:
            rules:
              - (status = 'ok') = (ccr is not null)
              - ccr between 0 and bcc
              - bcc <= 1
      - known_in:
          name: bank_efficiency_known_bank_id
          arguments: {dimension: int_banks, key: bank_id}
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: ccr, data_type: double, description: '{{ doc("ccr") }}'}
      - {name: bcc, data_type: double, description: '{{ doc("bcc") }}'}
      - {name: scale_efficiency, data_type: double, description: '{{ doc("scale_efficiency") }}'}

  - name: regression_panel
    description: >-
      The variables that a regression specification can name. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: regression_panel_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
      - holds:
          name: regression_panel_rules
          arguments:
            rules:
              - log_premium >= 0
              - not (is_intervened_next_year and is_intervened_in_two_years)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: bank_type, data_type: varchar, description: '{{ doc("bank_type") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: log_premium, data_type: double, description: '{{ doc("log_premium") }}'}
      - {name: previous_premium_bps, data_type: double, description: '{{ doc("previous_premium_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: capital_to_assets, data_type: double, description: '{{ doc("capital_to_assets") }}'}
      - {name: market_cap_to_assets, data_type: double, description: '{{ doc("market_cap_to_assets") }}'}
      - {name: asset_growth, data_type: double, description: '{{ doc("asset_growth") }}'}
      - {name: is_widely5, data_type: boolean, description: '{{ doc("is_widely5") }}'}
      - {name: is_state_20, data_type: boolean, description: '{{ doc("is_state_20") }}'}
      - {name: is_state_50, data_type: boolean, description: '{{ doc("is_state_50") }}'}
      - {name: is_family_20, data_type: boolean, description: '{{ doc("is_family_20") }}'}
      - {name: is_family_50, data_type: boolean, description: '{{ doc("is_family_50") }}'}
      - {name: is_company_20, data_type: boolean, description: '{{ doc("is_company_20") }}'}
      - {name: is_company_50, data_type: boolean, description: '{{ doc("is_company_50") }}'}
      - {name: is_financial_20, data_type: boolean, description: '{{ doc("is_financial_20") }}'}
      - {name: is_financial_50, data_type: boolean, description: '{{ doc("is_financial_50") }}'}
      - {name: is_group_affiliated, data_type: boolean, description: '{{ doc("is_group_affiliated") }}'}
      - {name: log_loans_usd, data_type: double, description: '{{ doc("log_loans_usd") }}'}
      - {name: log_loans, data_type: double, description: '{{ doc("log_loans") }}'}
      - {name: log_loan_growth, data_type: double, description: '{{ doc("log_loan_growth") }}'}
      - {name: nonperforming_share, data_type: double, description: '{{ doc("nonperforming_share") }}'}
      - {name: insured_share, data_type: double, description: '{{ doc("insured_share") }}'}
      - {name: ccr, data_type: double, description: '{{ doc("ccr") }}'}
      - {name: log_gdp_per_capita, data_type: double, description: '{{ doc("log_gdp_per_capita") }}'}
      - {name: log_inflation, data_type: double, description: '{{ doc("log_inflation") }}'}
      - {name: log_law_and_order, data_type: double, description: '{{ doc("log_law_and_order") }}'}
      - {name: log_concentration, data_type: double, description: '{{ doc("log_concentration") }}'}
      - {name: log_foreign_share, data_type: double, description: '{{ doc("log_foreign_share") }}'}
      - {name: is_explicit, data_type: boolean, description: '{{ doc("is_explicit") }}'}
      - {name: is_before_interventions, data_type: boolean, description: '{{ doc("is_before_interventions") }}'}
      - {name: is_intervention_year, data_type: boolean, description: '{{ doc("is_intervention_year") }}'}
      - {name: is_intervened_this_year, data_type: boolean, description: '{{ doc("is_intervened_this_year") }}'}
      - {name: is_intervened_next_year, data_type: boolean, description: '{{ doc("is_intervened_next_year") }}'}
      - {name: is_intervened_in_two_years, data_type: boolean, description: '{{ doc("is_intervened_in_two_years") }}'}
      - {name: is_year_before_crisis, data_type: boolean, description: '{{ doc("is_year_before_crisis") }}'}
      - {name: is_two_years_before_crisis, data_type: boolean, description: '{{ doc("is_two_years_before_crisis") }}'}
      - {name: is_widely20, data_type: boolean, description: '{{ doc("is_widely20") }}'}

  - name: regression_fits
    description: >-
      Each regression's status and fit. One row per `spec_id`, `method`.
    data_tests:
      - grain:
          name: regression_fits_grain
          arguments: {columns: [spec_id, method]}
      - holds:
          name: regression_fits_rules
          arguments:
            rules:
              - status = 'ok' or note is not null
              - adjusted_r_squared <= 1
              - breusch_pagan_p_value between 0 and 1
    columns:
      - {name: spec_id, data_type: varchar, description: '{{ doc("spec_id") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: study, data_type: varchar, description: '{{ doc("study") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("model") }}'}
      - {name: outcome, data_type: varchar, description: '{{ doc("outcome") }}'}
      - {name: predictors, data_type: varchar, description: '{{ doc("predictors") }}'}
      - {name: effects, data_type: varchar, description: '{{ doc("effects") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: note, data_type: varchar, description: '{{ doc("note") }}'}
      - {name: n_rows, data_type: bigint, description: '{{ doc("n_rows") }}'}
      - {name: n_rows_left_out, data_type: bigint, description: '{{ doc("n_rows_left_out") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: r_squared, data_type: double, description: '{{ doc("r_squared") }}'}
      - {name: adjusted_r_squared, data_type: double, description: '{{ doc("adjusted_r_squared") }}'}
      - {name: pseudo_r_squared, data_type: double, description: '{{ doc("pseudo_r_squared") }}'}
      - {name: breusch_pagan, data_type: double, description: '{{ doc("breusch_pagan") }}'}
      - {name: breusch_pagan_p_value, data_type: double, description: '{{ doc("breusch_pagan_p_value") }}'}

  - name: regression_coefficients
    description: >-
      Coefficients with robust errors and marginal effects. One row per `spec_id`, `method`, `term`.
    data_tests:
      - grain:
          name: regression_coefficients_grain
          arguments: {columns: [spec_id, method, term]}
      - holds:
          name: regression_coefficients_rules
          arguments:
            rules:
              - coefficient is not null
              - hc0_se >= 0
              - hc0_p_value between 0 and 1
              - clustered_p_value between 0 and 1
    columns:
      - {name: spec_id, data_type: varchar, description: '{{ doc("spec_id") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: term, data_type: varchar, description: '{{ doc("term") }}'}
      - {name: term_type, data_type: varchar, description: '{{ doc("term_type") }}'}
      - {name: coefficient, data_type: double, description: '{{ doc("coefficient") }}'}
      - {name: hc0_se, data_type: double, description: '{{ doc("hc0_se") }}'}
      - {name: hc0_p_value, data_type: double, description: '{{ doc("hc0_p_value") }}'}
      - {name: clustered_se, data_type: double, description: '{{ doc("clustered_se") }}'}
      - {name: clustered_p_value, data_type: double, description: '{{ doc("clustered_p_value") }}'}
      - {name: marginal_effect, data_type: double, description: '{{ doc("marginal_effect") }}'}
      - {name: marginal_effect_se, data_type: double, description: '{{ doc("marginal_effect_se") }}'}
      - {name: proportional_effect, data_type: double, description: '{{ doc("proportional_effect") }}'}
      - {name: is_country_level, data_type: boolean, description: '{{ doc("is_country_level") }}'}
      - {name: country_se, data_type: double, description: '{{ doc("country_se") }}'}
      - {name: country_p_value, data_type: double, description: '{{ doc("country_p_value") }}'}
      - {name: country_low, data_type: double, description: '{{ doc("country_low") }}'}
      - {name: country_high, data_type: double, description: '{{ doc("country_high") }}'}
      - {name: jackknife_se, data_type: double, description: '{{ doc("jackknife_se") }}'}
      - {name: jackknife_p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: jackknife_low, data_type: double, description: '{{ doc("jackknife_low") }}'}
      - {name: jackknife_high, data_type: double, description: '{{ doc("jackknife_high") }}'}

  - name: early_warning_auc
    description: >-
      How well each measure foretold interventions, all on the same bank-years. One row per `lead_years`,
      `fiscal_year`, `predictor`.
    data_tests:
      - grain:
          name: early_warning_auc_grain
          arguments: {columns: [lead_years, fiscal_year, predictor], nullable: [fiscal_year]}
      - holds:
          name: early_warning_auc_rules
          arguments:
            rules:
              - auc between 0 and 1
              - auc between auc_low and auc_high
              - n_intervened between 1 and n_bank_years - 1
    columns:
      - {name: lead_years, data_type: integer, description: '{{ doc("lead_years") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: is_pooled, data_type: boolean, description: '{{ doc("is_pooled") }}'}
      - {name: predictor, data_type: varchar, description: '{{ doc("predictor") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_intervened, data_type: bigint, description: '{{ doc("n_intervened") }}'}
      - {name: auc, data_type: double, description: '{{ doc("auc") }}'}
      - {name: auc_se, data_type: double, description: '{{ doc("auc_se") }}'}
      - {name: auc_low, data_type: double, description: '{{ doc("auc_low") }}'}
      - {name: auc_high, data_type: double, description: '{{ doc("auc_high") }}'}
      - {name: auc_rank, data_type: bigint, description: '{{ doc("auc_rank") }}'}

  - name: early_warning_roc
    description: >-
      The corners of each pooled ROC curve. One row per `lead_years`, `predictor`, `point_number`.
    data_tests:
      - grain:
          name: early_warning_roc_grain
          arguments: {columns: [lead_years, predictor, point_number]}
      - holds:
          name: early_warning_roc_rules
          arguments:
            rules:
              - false_positive_rate between 0 and 1
              - true_positive_rate between 0 and 1
    columns:
      - {name: lead_years, data_type: integer, description: '{{ doc("lead_years") }}'}
      - {name: predictor, data_type: varchar, description: '{{ doc("predictor") }}'}
      - {name: point_number, data_type: bigint, description: '{{ doc("point_number") }}'}
      - {name: false_positive_rate, data_type: double, description: '{{ doc("false_positive_rate") }}'}
      - {name: true_positive_rate, data_type: double, description: '{{ doc("true_positive_rate") }}'}

  - name: premiums_before_intervention
    description: >-
      Each intervened bank's premium over the five years before, beside its peers'. One row per `bank_id`,
      `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: premiums_before_intervention_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
      - holds:
          name: premiums_before_intervention_rules
          arguments:
            rules:
              - years_before >= 0
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: years_before, data_type: integer, description: '{{ doc("years_before") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: peer_median_bps, data_type: double, description: '{{ doc("peer_median_bps") }}'}

  - name: market_comparison
    description: >-
      How near each measure comes to the banks' spreads and ratings, in level and in rank. One row per `country`,
      `fiscal_year`, `measure`, `benchmark`.
    data_tests:
      - grain:
          name: market_comparison_grain
          arguments: {columns: [country, fiscal_year, measure, benchmark], nullable: [fiscal_year]}
      - holds:
          name: market_comparison_rules
          arguments:
            rules:
              - share_within_factor_3 between 0 and 1
              - abs(spearman_correlation) <= 1 + 1e-9
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("pooled_year") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: benchmark, data_type: varchar, description: '{{ doc("benchmark") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: median_annual_premium_bps, data_type: double, description: '{{ doc("median_annual_premium_bps") }}'}
      - {name: median_spread_bps, data_type: double, description: '{{ doc("median_spread_bps") }}'}
      - {name: share_within_factor_3, data_type: double, description: '{{ doc("share_within_factor_3") }}'}
      - {name: share_near_zero, data_type: double, description: '{{ doc("share_near_zero") }}'}
      - {name: pearson_correlation, data_type: double, description: '{{ doc("benchmark_pearson") }}'}
      - {name: spearman_correlation, data_type: double, description: '{{ doc("benchmark_spearman") }}'}

  - name: pre_crisis_banks
    description: >-
      Banks ranked by their mean premium in the six years before the crisis, and whether it hit them. One row per
      `bank_id`, `method`.
    data_tests:
      - grain:
          name: pre_crisis_banks_grain
          arguments: {columns: [bank_id, method]}
      - holds:
          name: pre_crisis_banks_rules
          arguments:
            rules:
              - n_bank_years between 1 and 6
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: crisis_year, data_type: integer, description: '{{ doc("crisis_year") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: is_intervened_in_crisis, data_type: boolean, description: '{{ doc("is_intervened_in_crisis") }}'}
      - {name: risk_rank, data_type: bigint, description: '{{ doc("mean_rank") }}'}

  - name: pre_crisis_countries
    description: >-
      Countries ranked by their banks' mean premium before the crisis. One row per `country`, `method`, `period`.
    data_tests:
      - grain:
          name: pre_crisis_countries_grain
          arguments: {columns: [country, method, period]}
      - holds:
          name: pre_crisis_countries_rules
          arguments:
            rules:
              - n_intervened <= n_banks
              - above_zero_p_value between 0 and 1
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: period, data_type: varchar, description: '{{ doc("period") }}'}
      - {name: crisis_year, data_type: integer, description: '{{ doc("crisis_year") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: n_intervened, data_type: bigint, description: '{{ doc("n_intervened") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: mean_premium_se_bps, data_type: double, description: '{{ doc("mean_premium_se_bps") }}'}
      - {name: above_zero_p_value, data_type: double, description: '{{ doc("mean_p_value") }}'}
      - {name: risk_rank, data_type: bigint, description: '{{ doc("mean_rank") }}'}

  - name: bank_share_index
    description: >-
      An index of the listed banks' share prices, weighted by market cap. One row per `country`, `quote_date`.
    data_tests:
      - grain:
          name: bank_share_index_grain
          arguments: {columns: [country, quote_date]}
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: quote_date, data_type: date, description: '{{ doc("quote_date") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: bank_index, data_type: double, description: '{{ doc("bank_index") }}'}
      - {name: market_index, data_type: double, description: '{{ doc("market_index") }}'}
