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
      - grain: {name: stg_market_data_grain, arguments: {columns: [bank_id, quote_date], is_daily: true}}
      - known_in: {name: stg_market_data_known, arguments: {dimension: stg_banks, key: bank_id}}

  - name: stg_country_years
    description: One row per country and year.
    data_tests:
      - grain: {name: stg_country_years_grain, arguments: {columns: [country, year]}}

  - name: stg_schemes
    description: One row per country and year from which a scheme holds.
    data_tests:
      - grain: {name: stg_schemes_grain, arguments: {columns: [country, year]}}

  - {name: stg_bank_figures, description: "One row per bank, date and figure of the user's own."}
  - {name: stg_capital_classes, description: "One row per schedule and capital class, shipped or given."}
  - {name: stg_equity_summaries, description: "One row per bank and date with a market cap and its volatility."}
  - {name: stg_excluded_days, description: "One row per bank and date whose return is dropped."}
  - {name: stg_failure_terms, description: "One row per term that the user adds to the failure model."}
  - {name: stg_fund_policies, description: "One row per policy, shipped or given."}
  - {name: stg_input_files, description: "One row per file or worksheet read."}
  - {name: stg_input_tables, description: "One row per input table."}
  - {name: stg_interventions, description: "One row per intervention."}
  - {name: stg_loss_history, description: "One row per country and year of the insurer's record."}
  - {name: stg_ownership, description: "One row per bank, register date and holder."}
  - {name: stg_production, description: "One row per bank, date and input or output."}
  - {name: stg_rate_schedules, description: "One row per cell of a schedule, shipped or given."}
  - {name: stg_ratings, description: "One row per bank and date of a rating, grade or spread."}
  - {name: stg_regression_specs, description: "One row per regression, shipped or given."}
  - {name: stg_rejected_rows, description: "One row per input row that was not used."}
  - {name: stg_scorecards, description: "One row per scorecard, shipped or given."}
  - {name: stg_sensitivity_grid, description: "One row per forbearance and horizon."}
  - {name: stg_stress_scenarios, description: "One row per scenario, shipped or given, and bank that it names."}
  - {name: stg_country_figures, description: "One row per country, year and numeric column of country_years."}
  - name: stg_bank_groups
    description: One row per bank, grouping and date from which its group holds.
    data_tests:
      - grain: {name: stg_bank_groups_grain, arguments: {columns: [bank_id, grouping, valid_from], nullable: [valid_from]}}
