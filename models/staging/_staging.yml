# The loader already guarantees these. They protect a project that points the sources at its own tables.
models:
  - name: stg_banks
    description: One row per bank.
    data_tests:
      - grain: {name: stg_banks_grain, arguments: {columns: [bank_id]}}
      - holds:
          name: stg_banks_rules
          arguments: {rules: [country is not null, fiscal_year_end_month between 1 and 12]}

  - name: stg_balance_sheets
    description: One row per bank and period end, with the third of assets, liabilities and equity filled in.
    data_tests:
      - grain: {name: stg_balance_sheets_grain, arguments: {columns: [bank_id, sheet_date]}}
      - known_in: {name: stg_balance_sheets_known, arguments: {dimension: stg_banks, key: bank_id}}

  - name: stg_market_data
    description: One row per bank and trading day.
    data_tests:
      - grain: {name: stg_market_data_grain, arguments: {columns: [bank_id, quote_date]}}
      - known_in: {name: stg_market_data_known, arguments: {dimension: stg_banks, key: bank_id}}

  - name: stg_country_years
    description: One row per country and year.
    data_tests:
      - grain: {name: stg_country_years_grain, arguments: {columns: [country, year]}}

  - name: stg_schemes
    description: One row per country and year from which a scheme holds.
    data_tests:
      - grain: {name: stg_schemes_grain, arguments: {columns: [country, year]}}
