models:
  - name: premium_monitor
    description: >-
      Point-in-time premiums over the trailing window. One row per `bank_id`, `as_of_date`, `method`.
    data_tests:
      - holds:
          name: premium_monitor_rules
          arguments:
            key: [bank_id, as_of_date, method]
            may_be_empty:
              always: [currency, loan_book_premium_bps]
              status != 'ok': [sheet_date, n_returns, equity_value, debt, equity_volatility, asset_value, asset_volatility,
                premium_bps, distance_to_default, annual_premium_bps]
              status != 'ok' or method != 'duan': [asset_volatility_se]
            rules:
              - (status = 'ok') = (premium_bps is not null)
              - premium_bps between 0 and 10000
              - valuation_date <= as_of_date
              - sheet_date <= as_of_date
            equals:
              annual_premium_bps: premium_bps / {{ assumption('horizon') }}
            ties_to:
              parent: int_monitor_windows
              by: [as_of_date]
              totals:
                count(*): 2 * count(*)
                sum(n_returns): 2 * sum(n_returns)
                sum(equity_value): 2 * sum(equity_value)
                sum(debt): 2 * sum(debt)
      - reprices_equity: {name: monitored_assets_reprice_the_equity}
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: as_of_date, data_type: date, description: '{{ doc("as_of_date") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("warnings") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: valuation_date, data_type: date, description: '{{ doc("valuation_date") }}'}
      - {name: sheet_date, data_type: date, description: '{{ doc("sheet_date") }}'}
      - {name: n_returns, data_type: bigint, description: '{{ doc("n_returns") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: asset_value, data_type: double, description: '{{ doc("asset_value") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: asset_volatility_se, data_type: double, description: '{{ doc("asset_volatility_se") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
      - {name: loan_book_premium_bps, data_type: double, description: '{{ doc("loan_book_premium_bps") }}'}
      - {name: is_closed, data_type: boolean, description: '{{ doc("is_closed") }}'}
