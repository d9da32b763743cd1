models:
  - name: premium_facts
    description: >-
      For BI tools: `bank_year_premiums` with every label that an aggregate groups by, why each premium moved since the year
      before, and the capital that would bring it down to a target. Filter to one method, and to the
      status `ok`. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: premium_facts_rules
          arguments:
            key: [bank_id, fiscal_year, method]
            may_be_empty:
              always: [currency, n_returns, dominant_date, asset_volatility_se, premium_se_bps, premium_low_bps, premium_high_bps,
                asset_value_se, asset_value_low, asset_value_high, asset_drift, asset_drift_se, bank_name, bank_type,
                is_group_affiliated, debt_usd, sheet_date, total_assets, total_deposits, book_equity, change_bps,
                capital_needed_high]
              change_bps is null: [from_leverage_bps, from_asset_volatility_bps]
              status != 'ok' or method not in ('duan', 'ronn_verma'): [target_premium_bps, capital_needed]
              capital_needed is null or asset_volatility_se is null: [capital_needed_low]
              asset_volatility > 5: [capital_needed, capital_needed_low]
              status != 'ok': [debt, dividends, asset_value, asset_volatility, premium_bps, distance_to_default,
                default_probability, guarantee_value, annual_premium_bps]
              status != 'ok' or method = 'book_merton': [equity_value, equity_volatility]
            rules:
              - capital_needed = 0 or annual_premium_bps > target_premium_bps * 0.999999
              - capital_needed > 0 or annual_premium_bps < target_premium_bps * 1.000001
            ties_to:
              parent: |
                bank_year_premiums left join int_premium_moves using (bank_id, fiscal_year, method)
                join (select bank_id, fiscal_year, usd_per_unit, total_assets, total_deposits, book_equity from int_year_sheets) using (bank_id, fiscal_year)
              by: [bank_id, fiscal_year, method]
              same: [status, country, n_returns, equity_value, debt, dividends, equity_volatility, asset_value, asset_volatility,
                asset_volatility_se, premium_bps, premium_se_bps, premium_low_bps, premium_high_bps, distance_to_default,
                default_probability, guarantee_value, annual_premium_bps, asset_value_se, asset_value_low, asset_value_high,
                asset_drift, asset_drift_se, total_assets, total_deposits, book_equity, change_bps, from_leverage_bps,
                from_asset_volatility_bps, target_premium_bps, capital_needed, capital_needed_low, capital_needed_high]
              figures:
                debt_usd: debt * usd_per_unit
      - leverage_explains: {name: more_leverage_never_lowers_a_years_premium, arguments: {period: fiscal_year}}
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
      - {name: opening_ownership_class, data_type: varchar, description: '{{ doc("opening_ownership_class") }}'}
      - {name: opening_ownership_band, data_type: varchar, description: '{{ doc("opening_ownership_band") }}'}
      - {name: sheet_date, data_type: date, description: '{{ doc("year_sheet_date") }}'}
      - {name: total_assets, data_type: double, description: '{{ doc("sheet_total_assets") }}'}
      - {name: total_deposits, data_type: double, description: '{{ doc("sheet_total_deposits") }}'}
      - {name: book_equity, data_type: double, description: '{{ doc("sheet_book_equity") }}'}
      - {name: change_bps, data_type: double, description: '{{ doc("change_since_previous_bps") }}'}
      - {name: from_leverage_bps, data_type: double, description: '{{ doc("from_leverage_bps") }}'}
      - {name: from_asset_volatility_bps, data_type: double, description: '{{ doc("from_asset_volatility_bps") }}'}
      - {name: target_premium_bps, data_type: double, description: '{{ doc("target_premium_bps") }}'}
      - {name: capital_needed, data_type: double, description: '{{ doc("capital_needed") }}'}
      - {name: capital_needed_low, data_type: double, description: '{{ doc("capital_needed_low") }}'}
      - {name: capital_needed_high, data_type: double, description: '{{ doc("capital_needed_high") }}'}
