models:
  - name: premium_monitor
    description: >-
      Point-in-time premiums over the trailing window. One row per `bank_id`, `as_of_date`, `method`.
    data_tests:
      - grain:
          name: premium_monitor_grain
          arguments: {columns: [bank_id, as_of_date, method]}
      - holds:
          name: premium_monitor_rules
          arguments:
            rules:
              - (status = 'ok') = (premium_bps is not null)
              - premium_bps between 0 and 10000
              - valuation_date <= as_of_date
              - sheet_date <= as_of_date
      - reprices_equity: {name: monitored_assets_reprice_the_equity}
      - known_in:
          name: premium_monitor_known_bank_id
          arguments: {dimension: int_banks, key: bank_id}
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

  - name: monitor_alerts
    description: >-
      Readings at which a bank rose through a band or jumped against its peers. One row per `bank_id`, `as_of_date`,
      `method`, `alert`.
    data_tests:
      - grain:
          name: monitor_alerts_grain
          arguments: {columns: [bank_id, as_of_date, method, alert]}
      - holds:
          name: monitor_alerts_rules
          arguments:
            rules:
              - premium_bps > previous_premium_bps
              - ended_on > as_of_date
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: as_of_date, data_type: date, description: '{{ doc("as_of_date") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: alert, data_type: varchar, description: '{{ doc("alert") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: previous_premium_bps, data_type: double, description: '{{ doc("previous_premium_bps") }}'}
      - {name: ended_on, data_type: date, description: '{{ doc("ended_on") }}'}

  - name: country_risk_index
    description: >-
      The monitor's premiums by country. One row per `country`, `as_of_date`, `method`.
    data_tests:
      - grain:
          name: country_risk_index_grain
          arguments: {columns: [country, as_of_date, method]}
      - holds:
          name: country_risk_index_rules
          arguments:
            rules:
              - mean_premium_bps between 0 and 10000
              - share_above_alarm <= share_above_watch
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: as_of_date, data_type: date, description: '{{ doc("as_of_date") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: debt_weighted_premium_bps, data_type: double, description: '{{ doc("debt_weighted_premium_bps") }}'}
      - {name: share_above_watch, data_type: double, description: '{{ doc("share_above_watch") }}'}
      - {name: share_above_alarm, data_type: double, description: '{{ doc("share_above_alarm") }}'}
      - {name: median_loan_book_bps, data_type: double, description: '{{ doc("median_loan_book_bps") }}'}

  - name: intervention_notice
    description: >-
      How much notice the monitor gave of each intervention. One row per `bank_id`, `method`, `band`.
    data_tests:
      - grain:
          name: intervention_notice_grain
          arguments: {columns: [bank_id, method, band]}
      - holds:
          name: intervention_notice_rules
          arguments:
            rules:
              - days_notice > 0
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: band, data_type: varchar, description: '{{ doc("band") }}'}
      - {name: intervention_date, data_type: date, description: '{{ doc("intervention_date") }}'}
      - {name: last_reading_date, data_type: date, description: '{{ doc("last_reading_date") }}'}
      - {name: alert_date, data_type: date, description: '{{ doc("alert_date") }}'}
      - {name: days_notice, data_type: bigint, description: '{{ doc("days_notice") }}'}

  - name: monitor_performance
    description: >-
      Notice given against false alarms; empty if no monitored bank was intervened. One row per `method`, `band`.
    data_tests:
      - grain:
          name: monitor_performance_grain
          arguments: {columns: [method, band]}
      - holds:
          name: monitor_performance_rules
          arguments:
            rules:
              - false_alarm_rate between 0 and 1
              - n_true_alerts + n_false_alerts <= n_alerts
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: band, data_type: varchar, description: '{{ doc("band") }}'}
      - {name: n_intervened, data_type: bigint, description: '{{ doc("n_intervened") }}'}
      - {name: n_warned, data_type: bigint, description: '{{ doc("n_warned") }}'}
      - {name: median_days_notice, data_type: double, description: '{{ doc("median_days_notice") }}'}
      - {name: n_alerts, data_type: bigint, description: '{{ doc("n_alerts") }}'}
      - {name: n_true_alerts, data_type: bigint, description: '{{ doc("n_true_alerts") }}'}
      - {name: n_false_alerts, data_type: bigint, description: '{{ doc("n_false_alerts") }}'}
      - {name: false_alarm_rate, data_type: double, description: '{{ doc("false_alarm_rate") }}'}

  - name: watch_list
    description: >-
      Every bank still in business, with the reasons to watch it: by the market if it is listed, and by its accounts.
      One row per `bank_id`.
    data_tests:
      - grain:
          name: watch_list_grain
          arguments: {columns: [bank_id]}
      - holds:
          name: watch_list_rules
          arguments:
            rules:
              - premium_bps between 0 and 10000
              - is_flagged or coalesce(accounts_status, '') not in ('incomplete', 'late')
              - risk_rank >= 1
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("watch_method") }}'}
      - {name: risk_rank, data_type: bigint, description: '{{ doc("risk_rank") }}'}
      - {name: is_flagged, data_type: boolean, description: '{{ doc("is_flagged") }}'}
      - {name: reasons, data_type: varchar, description: '{{ doc("reasons") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: premium_low_bps, data_type: double, description: '{{ doc("premium_low_bps") }}'}
      - {name: premium_high_bps, data_type: double, description: '{{ doc("premium_high_bps") }}'}
      - {name: previous_premium_bps, data_type: double, description: '{{ doc("previous_premium_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("warnings") }}'}
      - {name: intervention_status, data_type: varchar, description: '{{ doc("intervention_status") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("present_standing") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
      - {name: loan_book_premium_bps, data_type: double, description: '{{ doc("loan_book_premium_bps") }}'}
      - {name: accounts_status, data_type: varchar, description: '{{ doc("accounts_status") }}'}
      - {name: failure_probability_1y, data_type: double, description: '{{ doc("failure_probability_1y") }}'}
      - {name: failure_probability_3y, data_type: double, description: '{{ doc("failure_probability_3y") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("fair_rate_bps") }}'}
      - {name: marked_capital_ratio, data_type: double, description: '{{ doc("marked_capital_ratio") }}'}
      - {name: run_share_to_insolvency, data_type: double, description: '{{ doc("run_share_to_insolvency") }}'}
      - {name: run_share_at_book, data_type: double, description: '{{ doc("run_share_at_book") }}'}
      - {name: drivers, data_type: varchar, description: '{{ doc("drivers") }}'}
