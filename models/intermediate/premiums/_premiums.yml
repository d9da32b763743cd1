models:
  - {name: int_returns, description: "One row per bank-year, with its quotes on open dates and their returns, in lists."}
  - {name: int_padding, description: "One row per quote of a share that has stopped trading."}
  - {name: int_year_windows, description: "One row per bank-year with open quotes: its bounds and counts."}
  - {name: int_bank_years, description: "One row per bank-year with market data: E, its volatility, D and a status."}
  - {name: int_year_series, description: "One row per window, with its daily quotes as lists."}
  - {name: int_ronn_verma_fits, description: "One row per priceable bank-year."}
  - {name: int_marcus_shaked_fits, description: "One row per priceable bank-year."}
  - {name: int_comparisons, description: "One row per method, measure, period and group that has peers."}
  - {name: int_worst_years, description: "One row per method, with its two years of highest premiums."}
  - {name: int_premium_moves, description: "One row per bank-year and method: why its premium moved, and the capital that it needs."}
  - {name: int_duan_fits, description: "One row per window and choice: what its returns show, and Duan's fit."}
  - {name: int_book_merton_fits, description: "One row per year with book assets, of a bank that reports deposits."}
  - {name: int_fits, description: "One row per bank-year and method, fitted or not."}
  - {name: int_ownership, description: "One row per observed bank-year, in Laeven's classes."}
  - {name: int_priced, description: "One row per priced bank-year and method, with its balance sheet, owner and fate."}
  - {name: int_sensitivity_fits, description: "One row per priceable bank-year, method and grid point."}
  - {name: int_window_terms, description: "One row per window: its trading year, debts and interventions."}
  - {name: int_own_groups, description: "One row per bank-year and grouping of the user's own."}
  - {name: int_group_rows, description: "One row per priced bank-year, method and grouping in which its group is known."}
  - name: int_metric_days
    description: One row per day, which dbt's semantic layer requires.
    time_spine: {standard_granularity_column: metric_day}
    columns: [{name: metric_day, granularity: day}]
