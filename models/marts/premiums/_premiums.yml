models:
  - name: bank_year_premiums
    description: >-
      What each bank's guarantee is worth, or why it has no price. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: bank_year_premiums_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
      - holds:
          name: bank_year_premiums_rules
          arguments:
            rules:
              - (status = 'ok') = (premium_bps is not null)
              - premium_bps between 0 and 10000
              - asset_value > 0
              - asset_volatility > 0
              - default_probability between 0 and 1
              - premium_low_bps <= premium_bps * 1.000001 + 1e-9
              - premium_bps <= premium_high_bps * 1.000001 + 1e-9
              - asset_value between asset_value_low * 0.999999 and asset_value_high * 1.000001
              - method in ('ronn_verma', 'duan', 'marcus_shaked', 'book_merton')
      - reprices_equity: {name: implied_assets_reprice_the_equity}
      - known_in:
          name: bank_year_premiums_known_bank_id
          arguments: {dimension: int_banks, key: bank_id}
      - known_in:
          name: bank_year_premiums_known_country
          arguments: {dimension: int_countries, key: country}
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("premium_status") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("premium_warnings") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: valuation_date, data_type: date, description: '{{ doc("valuation_date") }}'}
      - {name: n_returns, data_type: bigint, description: '{{ doc("n_returns") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: dividends, data_type: double, description: '{{ doc("dividends") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: asset_value, data_type: double, description: '{{ doc("asset_value") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: asset_volatility_se, data_type: double, description: '{{ doc("asset_volatility_se") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: premium_se_bps, data_type: double, description: '{{ doc("premium_se_bps") }}'}
      - {name: premium_low_bps, data_type: double, description: '{{ doc("premium_low_bps") }}'}
      - {name: premium_high_bps, data_type: double, description: '{{ doc("premium_high_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}
      - {name: default_probability, data_type: double, description: '{{ doc("default_probability") }}'}
      - {name: guarantee_value, data_type: double, description: '{{ doc("guarantee_value") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("standing") }}'}
      - {name: asset_value_se, data_type: double, description: '{{ doc("asset_value_se") }}'}
      - {name: asset_value_low, data_type: double, description: '{{ doc("asset_value_low") }}'}
      - {name: asset_value_high, data_type: double, description: '{{ doc("asset_value_high") }}'}
      - {name: asset_drift, data_type: double, description: '{{ doc("asset_drift") }}'}
      - {name: asset_drift_se, data_type: double, description: '{{ doc("asset_drift_se") }}'}
      - {name: dominant_date, data_type: date, description: '{{ doc("dominant_date") }}'}

  - name: premiums_by_year
    description: >-
      Premiums over time, of every priced bank, also one closed during the year. One row per `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: premiums_by_year_grain
          arguments: {columns: [fiscal_year, method]}
      - adds_back: {name: premiums_by_year_adds_back}
      - holds:
          name: premiums_by_year_rules
          arguments:
            rules:
              - mean_premium_bps between 0 and 10000
              - n_bank_years >= n_banks
              - mean_premium_bps between mean_low_bps - 1e-9 and mean_high_bps + 1e-9
    columns:
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: sd_premium_bps, data_type: double, description: '{{ doc("sd_premium_bps") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: debt_weighted_premium_bps, data_type: double, description: '{{ doc("debt_weighted_premium_bps") }}'}
      - {name: mean_low_bps, data_type: double, description: '{{ doc("mean_low_bps") }}'}
      - {name: mean_high_bps, data_type: double, description: '{{ doc("mean_high_bps") }}'}
      - {name: largest_bank_share, data_type: double, description: '{{ doc("largest_bank_share") }}'}
      - {name: largest_bank_id, data_type: varchar, description: '{{ doc("largest_bank_id") }}'}

  - name: premiums_by_country
    description: >-
      Premiums by country. One row per `country`, `method`.
    data_tests:
      - grain:
          name: premiums_by_country_grain
          arguments: {columns: [country, method]}
      - adds_back: {name: premiums_by_country_adds_back}
      - holds:
          name: premiums_by_country_rules
          arguments:
            rules:
              - mean_premium_bps between 0 and 10000
              - n_bank_years >= n_banks
              - mean_premium_bps between mean_low_bps - 1e-9 and mean_high_bps + 1e-9
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: sd_premium_bps, data_type: double, description: '{{ doc("sd_premium_bps") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: debt_weighted_premium_bps, data_type: double, description: '{{ doc("debt_weighted_premium_bps") }}'}
      - {name: mean_low_bps, data_type: double, description: '{{ doc("mean_low_bps") }}'}
      - {name: mean_high_bps, data_type: double, description: '{{ doc("mean_high_bps") }}'}
      - {name: largest_bank_share, data_type: double, description: '{{ doc("largest_bank_share") }}'}
      - {name: largest_bank_id, data_type: varchar, description: '{{ doc("largest_bank_id") }}'}

  - name: premiums_by_country_year
    description: >-
      Premiums by country over time. One row per `country`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: premiums_by_country_year_grain
          arguments: {columns: [country, fiscal_year, method]}
      - adds_back: {name: premiums_by_country_year_adds_back}
      - holds:
          name: premiums_by_country_year_rules
          arguments:
            rules:
              - mean_premium_bps between 0 and 10000
              - n_bank_years >= n_banks
              - mean_premium_bps between mean_low_bps - 1e-9 and mean_high_bps + 1e-9
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: sd_premium_bps, data_type: double, description: '{{ doc("sd_premium_bps") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: debt_weighted_premium_bps, data_type: double, description: '{{ doc("debt_weighted_premium_bps") }}'}
      - {name: mean_low_bps, data_type: double, description: '{{ doc("mean_low_bps") }}'}
      - {name: mean_high_bps, data_type: double, description: '{{ doc("mean_high_bps") }}'}
      - {name: largest_bank_share, data_type: double, description: '{{ doc("largest_bank_share") }}'}
      - {name: largest_bank_id, data_type: varchar, description: '{{ doc("largest_bank_id") }}'}

  - name: premiums_by_ownership
    description: >-
      Premiums by type of controlling owner at the year's end, so a rescued bank counts as the state's; to compare owners, read `premium_comparisons`. One row per `ownership_class`, `method`.
    data_tests:
      - grain:
          name: premiums_by_ownership_grain
          arguments: {columns: [ownership_class, method]}
      - adds_back: {name: premiums_by_ownership_adds_back}
      - holds:
          name: premiums_by_ownership_rules
          arguments:
            rules:
              - mean_premium_bps between 0 and 10000
              - n_bank_years >= n_banks
              - mean_premium_bps between mean_low_bps - 1e-9 and mean_high_bps + 1e-9
    columns:
      - {name: ownership_class, data_type: varchar, description: '{{ doc("ownership_class") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: sd_premium_bps, data_type: double, description: '{{ doc("sd_premium_bps") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: debt_weighted_premium_bps, data_type: double, description: '{{ doc("debt_weighted_premium_bps") }}'}
      - {name: mean_low_bps, data_type: double, description: '{{ doc("mean_low_bps") }}'}
      - {name: mean_high_bps, data_type: double, description: '{{ doc("mean_high_bps") }}'}
      - {name: largest_bank_share, data_type: double, description: '{{ doc("largest_bank_share") }}'}
      - {name: largest_bank_id, data_type: varchar, description: '{{ doc("largest_bank_id") }}'}

  - name: premiums_by_ownership_band
    description: >-
      Premiums by type of owner, size of stake and group affiliation at the year's end. One row per `ownership_class`,
      `ownership_band`, `is_group_affiliated`, `method`.
    data_tests:
      - grain:
          name: premiums_by_ownership_band_grain
          arguments: {columns: [ownership_class, ownership_band, is_group_affiliated, method], nullable: [is_group_affiliated]}
      - adds_back: {name: premiums_by_ownership_band_adds_back}
      - holds:
          name: premiums_by_ownership_band_rules
          arguments:
            rules:
              - mean_premium_bps between 0 and 10000
              - n_bank_years >= n_banks
              - mean_premium_bps between mean_low_bps - 1e-9 and mean_high_bps + 1e-9
    columns:
      - {name: ownership_class, data_type: varchar, description: '{{ doc("ownership_class") }}'}
      - {name: ownership_band, data_type: varchar, description: '{{ doc("ownership_band") }}'}
      - {name: is_group_affiliated, data_type: boolean, description: '{{ doc("is_group_affiliated") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: sd_premium_bps, data_type: double, description: '{{ doc("sd_premium_bps") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: debt_weighted_premium_bps, data_type: double, description: '{{ doc("debt_weighted_premium_bps") }}'}
      - {name: mean_low_bps, data_type: double, description: '{{ doc("mean_low_bps") }}'}
      - {name: mean_high_bps, data_type: double, description: '{{ doc("mean_high_bps") }}'}
      - {name: largest_bank_share, data_type: double, description: '{{ doc("largest_bank_share") }}'}
      - {name: largest_bank_id, data_type: varchar, description: '{{ doc("largest_bank_id") }}'}

  - name: premiums_by_intervention
    description: >-
      Premiums of banks never intervened, and before, in and after the year of an intervention. These cover
      different years; to compare them, read `intervention_paths`. One row per
      `intervention_status`, `method`.
    data_tests:
      - grain:
          name: premiums_by_intervention_grain
          arguments: {columns: [intervention_status, method]}
      - adds_back: {name: premiums_by_intervention_adds_back}
      - holds:
          name: premiums_by_intervention_rules
          arguments:
            rules:
              - mean_premium_bps between 0 and 10000
              - n_bank_years >= n_banks
              - mean_premium_bps between mean_low_bps - 1e-9 and mean_high_bps + 1e-9
    columns:
      - {name: intervention_status, data_type: varchar, description: '{{ doc("intervention_status") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: sd_premium_bps, data_type: double, description: '{{ doc("sd_premium_bps") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: debt_weighted_premium_bps, data_type: double, description: '{{ doc("debt_weighted_premium_bps") }}'}
      - {name: mean_low_bps, data_type: double, description: '{{ doc("mean_low_bps") }}'}
      - {name: mean_high_bps, data_type: double, description: '{{ doc("mean_high_bps") }}'}
      - {name: largest_bank_share, data_type: double, description: '{{ doc("largest_bank_share") }}'}
      - {name: largest_bank_id, data_type: varchar, description: '{{ doc("largest_bank_id") }}'}

  - name: loan_book_premiums
    description: >-
      A listed bank's premium a year by the loan-book model, which does not vanish in calm years. One row per
      `bank_id`, `fiscal_year`.
    data_tests:
      - grain:
          name: loan_book_premiums_grain
          arguments: {columns: [bank_id, fiscal_year]}
      - holds:
          name: loan_book_premiums_rules
          arguments:
            rules:
              - (status = 'ok') = (annual_premium_bps is not null)
              - annual_premium_bps > 0
              - default_probability_5y between 0 and 1
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("warnings") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("standing") }}'}
      - {name: valuation_date, data_type: date, description: '{{ doc("valuation_date") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
      - {name: default_probability_5y, data_type: double, description: '{{ doc("default_probability_5y") }}'}
      - {name: past_shock, data_type: double, description: '{{ doc("past_shock") }}'}
      - {name: assets_to_debt, data_type: double, description: '{{ doc("assets_to_debt") }}'}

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

  - name: window_comparison
    description: >-
      The Ronn-Verma premium on six months of daily returns and on twelve, with none dropped for an intervention. One row per `bank_id`, `fiscal_year`.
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

  - name: contingent_liabilities
    description: >-
      What the guarantees cost the state, against deposits and GDP, for the banks still in business at the year's end. One row per `country`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: contingent_liabilities_grain
          arguments: {columns: [country, fiscal_year, method]}
      - holds:
          name: contingent_liabilities_rules
          arguments:
            rules:
              - (status = 'ok') = (share_of_gdp is not null)
              - sample_guarantee_value >= 0
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: sample_guarantee_value, data_type: double, description: '{{ doc("sample_guarantee_value") }}'}
      - {name: share_of_deposits, data_type: double, description: '{{ doc("share_of_deposits") }}'}
      - {name: sample_share_of_gdp, data_type: double, description: '{{ doc("sample_share_of_gdp") }}'}
      - {name: contingent_liability, data_type: double, description: '{{ doc("contingent_liability") }}'}
      - {name: share_of_gdp, data_type: double, description: '{{ doc("share_of_gdp") }}'}
      - {name: n_banks_out_of_business, data_type: bigint, description: '{{ doc("n_banks_out_of_business") }}'}
      - {name: n_banks_without_exchange_rate, data_type: bigint, description: '{{ doc("n_banks_without_exchange_rate") }}'}

  - name: premium_choices
    description: >-
      The sensitivity grid's rows for `debt_path`, `exclude_intervention_days` and `return_days`: each premium with one
      of them turned the other way. One row per `bank_id`, `fiscal_year`, `method`, `choice`.
    data_tests:
      - grain:
          name: premium_choices_grain
          arguments: {columns: [bank_id, fiscal_year, method, choice]}
      - holds:
          name: premium_choices_rules
          arguments:
            rules:
              - (status = 'ok') = (premium_bps is not null)
              - premium_bps between 0 and 10000
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: choice, data_type: varchar, description: '{{ doc("choice") }}'}
      - {name: set_to, data_type: varchar, description: '{{ doc("set_to") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_returns, data_type: bigint, description: '{{ doc("n_returns") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: base_premium_bps, data_type: double, description: '{{ doc("base_premium_bps") }}'}

  - name: premium_robustness
    description: >-
      How far a premium moves with the method and the choices behind it. One row per `bank_id`, `fiscal_year`.
    data_tests:
      - grain:
          name: premium_robustness_grain
          arguments: {columns: [bank_id, fiscal_year]}
      - holds:
          name: premium_robustness_rules
          arguments:
            rules:
              - lowest_premium_bps <= lowest_estimate_bps and lowest_estimate_bps <= premium_bps
              - premium_bps <= highest_estimate_bps and highest_estimate_bps <= highest_premium_bps
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: premium_low_bps, data_type: double, description: '{{ doc("premium_low_bps") }}'}
      - {name: premium_high_bps, data_type: double, description: '{{ doc("premium_high_bps") }}'}
      - {name: lowest_premium_bps, data_type: double, description: '{{ doc("lowest_premium_bps") }}'}
      - {name: highest_premium_bps, data_type: double, description: '{{ doc("highest_premium_bps") }}'}
      - {name: moved_most_by, data_type: varchar, description: '{{ doc("moved_most_by") }}'}
      - {name: lowest_estimate_bps, data_type: double, description: '{{ doc("lowest_estimate_bps") }}'}
      - {name: highest_estimate_bps, data_type: double, description: '{{ doc("highest_estimate_bps") }}'}
      - {name: estimate_moved_most_by, data_type: varchar, description: '{{ doc("estimate_moved_most_by") }}'}

  - name: premium_comparisons
    description: >-
      Each group against like banks: those of the same country and year, or for a country those of the same year. One
      row per `method`, `grouping`, `group_name`.
    data_tests:
      - grain:
          name: premium_comparisons_grain
          arguments: {columns: [method, grouping, group_name]}
      - holds:
          name: premium_comparisons_rules
          arguments:
            rules:
              - (verdict = 'cannot_compare') = (ratio is null)
              - ratio between ratio_low and ratio_high
              - (verdict in ('higher', 'lower')) = (p_value < 0.05) or abs(p_value - 0.05) < 1e-9
              - n_bank_years >= n_banks
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
      - {name: group_name, data_type: varchar, description: '{{ doc("group_name") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: ratio, data_type: double, description: '{{ doc("comparison_ratio") }}'}
      - {name: ratio_low, data_type: double, description: '{{ doc("ratio_low") }}'}
      - {name: ratio_high, data_type: double, description: '{{ doc("ratio_high") }}'}
      - {name: p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: largest_bank_share, data_type: double, description: '{{ doc("largest_bank_share") }}'}
      - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - {name: largest_bank_id, data_type: varchar, description: '{{ doc("largest_bank_id") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: n_comparisons, data_type: bigint, description: '{{ doc("n_comparisons") }}'}
      - {name: adjusted_p_value, data_type: double, description: '{{ doc("adjusted_p_value") }}'}

  - name: intervention_paths
    description: >-
      Premiums from three years before a bank's first intervention to three after, against never-intervened banks of the
      same countries and years. It shows no cause, and closed banks leave the later years. One row per `method`,
      `event_year`.
    data_tests:
      - grain:
          name: intervention_paths_grain
          arguments: {columns: [method, event_year]}
      - holds:
          name: intervention_paths_rules
          arguments:
            rules:
              - ratio between ratio_low and ratio_high
              - (ratio is null) = (n_peers = 0)
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: event_year, data_type: integer, description: '{{ doc("event_year") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: peer_median_premium_bps, data_type: double, description: '{{ doc("peer_median_premium_bps") }}'}
      - {name: n_peers, data_type: bigint, description: '{{ doc("n_peers") }}'}
      - {name: ratio, data_type: double, description: '{{ doc("comparison_ratio") }}'}
      - {name: ratio_low, data_type: double, description: '{{ doc("ratio_low") }}'}
      - {name: ratio_high, data_type: double, description: '{{ doc("ratio_high") }}'}
      - {name: p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}

  - name: premium_facts
    description: >-
      For BI tools: `bank_year_premiums` with every label that an aggregate groups by. Filter to one method, and to the
      status `ok`. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: premium_facts_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("warnings") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: valuation_date, data_type: date, description: '{{ doc("valuation_date") }}'}
      - {name: n_returns, data_type: bigint, description: '{{ doc("n_returns") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: dividends, data_type: double, description: '{{ doc("dividends") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: asset_value, data_type: double, description: '{{ doc("asset_value") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: asset_volatility_se, data_type: double, description: '{{ doc("asset_volatility_se") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: premium_se_bps, data_type: double, description: '{{ doc("premium_se_bps") }}'}
      - {name: premium_low_bps, data_type: double, description: '{{ doc("premium_low_bps") }}'}
      - {name: premium_high_bps, data_type: double, description: '{{ doc("premium_high_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}
      - {name: default_probability, data_type: double, description: '{{ doc("default_probability") }}'}
      - {name: guarantee_value, data_type: double, description: '{{ doc("guarantee_value") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("standing") }}'}
      - {name: asset_value_se, data_type: double, description: '{{ doc("asset_value_se") }}'}
      - {name: asset_value_low, data_type: double, description: '{{ doc("asset_value_low") }}'}
      - {name: asset_value_high, data_type: double, description: '{{ doc("asset_value_high") }}'}
      - {name: asset_drift, data_type: double, description: '{{ doc("asset_drift") }}'}
      - {name: asset_drift_se, data_type: double, description: '{{ doc("asset_drift_se") }}'}
      - {name: dominant_date, data_type: date, description: '{{ doc("dominant_date") }}'}
      - {name: bank_name, data_type: varchar, description: '{{ doc("bank_name") }}'}
      - {name: bank_type, data_type: varchar, description: '{{ doc("bank_type") }}'}
      - {name: country_name, data_type: varchar, description: '{{ doc("country_name") }}'}
      - {name: ownership_class, data_type: varchar, description: '{{ doc("ownership_class") }}'}
      - {name: ownership_band, data_type: varchar, description: '{{ doc("ownership_band") }}'}
      - {name: is_group_affiliated, data_type: boolean, description: '{{ doc("is_group_affiliated") }}'}
      - {name: intervention_status, data_type: varchar, description: '{{ doc("intervention_status") }}'}
      - {name: debt_usd, data_type: double, description: '{{ doc("debt_usd") }}'}
      - {name: debt_unit, data_type: varchar, description: '{{ doc("debt_unit") }}'}
