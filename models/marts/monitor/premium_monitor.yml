models:
  - name: premium_monitor
    description: >-
      Point-in-time premiums over the trailing window, with why each moved since the reading before, the bank's rank, and
      the capital that would bring it down to a target. One row per `bank_id`, `as_of_date`, `method`.
    data_tests:
      - holds:
          name: premium_monitor_rules
          arguments:
            key: [bank_id, as_of_date, method]
            may_be_empty:
              always: [currency, loan_book_premium_bps, previous_reading_date, quotes_resumed_on, capital_needed_high]
              status != 'ok' or previous_reading_date is null: [change_bps, from_leverage_bps, from_asset_volatility_bps]
              status != 'ok' or asset_volatility_se is null: [capital_needed_low]
              asset_volatility > 5: [capital_needed, capital_needed_low]
              status != 'ok' or is_closed: [risk_rank, n_ranked]
              status != 'ok': [sheet_date, n_returns, equity_value, debt, equity_volatility, asset_value, asset_volatility,
                premium_bps, distance_to_default, annual_premium_bps, capital_needed, guarantee_value, dividends]
              status != 'ok' or method != 'duan': [asset_volatility_se]
            rules:
              - (status = 'ok') = (premium_bps is not null)
              - premium_bps between 0 and 10000
              - valuation_date <= as_of_date
              - sheet_date <= as_of_date
              - previous_reading_date >= quotes_resumed_on
              - risk_rank between 1 and n_ranked
              - capital_needed = 0 or annual_premium_bps > target_premium_bps * 0.999999
              - capital_needed > 0 or annual_premium_bps < target_premium_bps * 1.000001
            equals:
              annual_premium_bps: premium_bps / {{ assumption('horizon') }}
              guarantee_value: premium_bps / 10000 * debt
            ties_to:
              parent: int_monitor_windows
              by: [as_of_date]
              totals:
                count(*): 2 * count(*)
                sum(n_returns): 2 * sum(n_returns)
                sum(equity_value): 2 * sum(equity_value)
                sum(debt): 2 * sum(debt)
      - reprices_equity: {name: monitored_assets_reprice_the_equity}
      - leverage_explains: {name: more_leverage_never_lowers_a_reading, arguments: {period: as_of_date}}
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
      - {name: change_bps, data_type: double, description: '{{ doc("change_since_previous_bps") }}'}
      - {name: from_leverage_bps, data_type: double, description: '{{ doc("from_leverage_bps") }}'}
      - {name: from_asset_volatility_bps, data_type: double, description: '{{ doc("from_asset_volatility_bps") }}'}
      - {name: target_premium_bps, data_type: double, description: '{{ doc("target_premium_bps") }}'}
      - {name: capital_needed, data_type: double, description: '{{ doc("capital_needed") }}'}
      - {name: capital_needed_low, data_type: double, description: '{{ doc("capital_needed_low") }}'}
      - {name: capital_needed_high, data_type: double, description: '{{ doc("capital_needed_high") }}'}
      - {name: previous_reading_date, data_type: date, description: '{{ doc("previous_reading_date") }}'}
      - {name: quotes_resumed_on, data_type: date, description: '{{ doc("quotes_resumed_on") }}'}
      - {name: risk_rank, data_type: bigint, description: '{{ doc("reading_rank") }}'}
      - {name: n_ranked, data_type: bigint, description: '{{ doc("n_ranked") }}'}
      - {name: guarantee_value, data_type: double, description: '{{ doc("guarantee_value") }}'}
      - {name: dividends, data_type: double, description: '{{ doc("dividends") }}'}
