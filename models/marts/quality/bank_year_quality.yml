models:
  - name: bank_year_quality
    description: >-
      How good the market data and balance sheet behind each bank-year are. One row per `bank_id`, `fiscal_year`.
    data_tests:
      - holds:
          name: bank_year_quality_rules
          arguments:
            key: [bank_id, fiscal_year]
            may_be_empty:
              always: [n_closed_day_quotes, n_returns, n_zero_returns, n_excluded_returns, n_share_change_returns, n_long_gaps,
                longest_gap_days, is_sparse, shortage_cause, trading_days, variance_ratio]
              status != 'ok': [sheet_date, sheet_age_days]
            rules:
              - n_returns < n_quotes or n_quotes = 0
              - n_zero_returns <= n_returns
            equals:
              sheet_age_days: valuation_date - sheet_date
            ties_to:
              parent: int_bank_years join (select bank_id, fiscal_year, n_quotes from int_observed_years) using (bank_id, fiscal_year)
              by: [bank_id, fiscal_year]
              same: [n_closed_day_quotes, n_returns, n_zero_returns, n_excluded_returns, n_share_change_returns, n_long_gaps,
                longest_gap_days, trading_days, variance_ratio]
              figures:
                n_quotes: coalesce(n_quotes, 0)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("warnings") }}'}
      - {name: n_quotes, data_type: bigint, description: '{{ doc("n_quotes") }}'}
      - {name: n_closed_day_quotes, data_type: bigint, description: '{{ doc("n_closed_day_quotes") }}'}
      - {name: n_returns, data_type: bigint, description: '{{ doc("n_returns") }}'}
      - {name: n_zero_returns, data_type: bigint, description: '{{ doc("n_zero_returns") }}'}
      - {name: n_excluded_returns, data_type: bigint, description: '{{ doc("n_excluded_returns") }}'}
      - {name: n_share_change_returns, data_type: bigint, description: '{{ doc("n_share_change_returns") }}'}
      - {name: n_long_gaps, data_type: bigint, description: '{{ doc("n_long_gaps") }}'}
      - {name: longest_gap_days, data_type: bigint, description: '{{ doc("longest_gap_days") }}'}
      - {name: is_sparse, data_type: boolean, description: '{{ doc("is_sparse") }}'}
      - {name: valuation_date, data_type: date, description: '{{ doc("valuation_date") }}'}
      - {name: sheet_date, data_type: date, description: '{{ doc("sheet_date") }}'}
      - {name: sheet_age_days, data_type: bigint, description: '{{ doc("sheet_age_days") }}'}
      - {name: shortage_cause, data_type: varchar, description: '{{ doc("shortage_cause") }}'}
      - {name: trading_days, data_type: double, description: '{{ doc("trading_days") }}'}
      - {name: variance_ratio, data_type: double, description: '{{ doc("variance_ratio") }}'}
