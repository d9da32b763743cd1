models:
  - name: member_risk
    description: >-
      Each bank's chance of closure, what that would cost, its fair rate and whether a run could break it. One row
      per `bank_id`, `fiscal_year`.
    data_tests:
      - grain:
          name: member_risk_grain
          arguments: {columns: [bank_id, fiscal_year]}
      - holds:
          name: member_risk_rules
          arguments:
            rules:
              - is_member = (failure_probability_1y is not null)
              - is_member or coalesce(failure_probability_3y, failure_probability_5y, real_time_probability_3y) is null
              - failure_probability_1y between 0 and failure_probability_3y
              - failure_probability_5y between failure_probability_3y and 1
              - loss_if_closed between 0 and insured_amount * (1 + 1e-9)
              - drivers is not null
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: sheet_date, data_type: date, description: '{{ doc("sheet_date") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("member_status") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("member_warnings") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("standing") }}'}
      - {name: is_member, data_type: boolean, description: '{{ doc("is_member") }}'}
      - {name: ratio_set, data_type: varchar, description: '{{ doc("ratio_set") }}'}
      - {name: coefficients, data_type: varchar, description: '{{ doc("coefficients") }}'}
      - {name: is_hindsight, data_type: boolean, description: '{{ doc("is_hindsight") }}'}
      - {name: failure_probability_1y, data_type: double, description: '{{ doc("failure_probability_1y") }}'}
      - {name: failure_probability_3y, data_type: double, description: '{{ doc("failure_probability_3y") }}'}
      - {name: failure_probability_5y, data_type: double, description: '{{ doc("failure_probability_5y") }}'}
      - {name: real_time_probability_1y, data_type: double, description: '{{ doc("real_time_probability_1y") }}'}
      - {name: real_time_probability_3y, data_type: double, description: '{{ doc("real_time_probability_3y") }}'}
      - {name: total_assets, data_type: double, description: '{{ doc("total_assets") }}'}
      - {name: total_deposits, data_type: double, description: '{{ doc("total_deposits") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: loss_rate, data_type: double, description: '{{ doc("loss_rate") }}'}
      - {name: loss_if_closed, data_type: double, description: '{{ doc("row_loss_if_closed") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("member_expected_loss") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("fair_rate_bps") }}'}
      - {name: uninsured_to_assets, data_type: double, description: '{{ doc("uninsured_to_assets") }}'}
      - {name: marked_capital_ratio, data_type: double, description: '{{ doc("marked_capital_ratio") }}'}
      - {name: run_share_to_insolvency, data_type: double, description: '{{ doc("run_share_to_insolvency") }}'}
      - {name: run_share_at_book, data_type: double, description: '{{ doc("run_share_at_book") }}'}
      - {name: drivers, data_type: varchar, description: '{{ doc("drivers") }}'}
      - {name: missing_cells, data_type: varchar, description: '{{ doc("missing_cells") }}'}
      - {name: equity_to_assets, data_type: double, description: '{{ doc("member_equity_to_assets") }}'}
      - {name: own_drivers, data_type: varchar, description: '{{ doc("own_drivers") }}'}

  - name: failure_coefficients
    description: >-
      The failure logits in use, with their errors and where they come from. One row per `ratio_set`, `years_ahead`,
      `term`.
    data_tests:
      - grain:
          name: failure_coefficients_grain
          arguments: {columns: [ratio_set, years_ahead, term]}
      - holds:
          name: failure_coefficients_rules
          arguments:
            rules:
              - isfinite(coefficient)
              - (standard_error is null) = is_held_at_zero
    columns:
      - {name: ratio_set, data_type: varchar, description: '{{ doc("ratio_set") }}'}
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - {name: term, data_type: varchar, description: '{{ doc("logit_term") }}'}
      - {name: coefficient, data_type: double, description: '{{ doc("logit_coefficient") }}'}
      - {name: standard_error, data_type: double, description: '{{ doc("standard_error") }}'}
      - {name: year_clustered_se, data_type: double, description: '{{ doc("year_clustered_se") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_closures, data_type: bigint, description: '{{ doc("n_closures") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("first_year") }}'}
      - {name: last_year, data_type: integer, description: '{{ doc("last_year") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: is_held_at_zero, data_type: boolean, description: '{{ doc("is_held_at_zero") }}'}

  - name: failure_cycle
    description: >-
      How strongly closures cluster in the same years. One row per `years_ahead`.
    data_tests:
      - grain:
          name: failure_cycle_grain
          arguments: {columns: [years_ahead]}
      - holds:
          name: failure_cycle_rules
          arguments:
            rules:
              - coalesce(failure_correlation between 0 and 0.5, false)
    columns:
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: failure_correlation, data_type: double, description: '{{ doc("failure_correlation") }}'}
      - {name: failure_correlation_se, data_type: double, description: '{{ doc("failure_correlation_se") }}'}
      - {name: mean_probability, data_type: double, description: '{{ doc("mean_probability") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("first_year") }}'}
      - {name: last_year, data_type: integer, description: '{{ doc("last_year") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}

  - name: failure_loss_rates
    description: >-
      The model in use for what a closure costs. One row per `origin`.
    data_tests:
      - grain:
          name: failure_loss_rates_grain
          arguments: {columns: [origin]}
      - holds:
          name: failure_loss_rates_rules
          arguments:
            rules:
              - dispersion between 0 and 0.9
              - size_slope <= 0 and size_bend <= 0
    columns:
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("first_year") }}'}
      - {name: last_year, data_type: integer, description: '{{ doc("last_year") }}'}
      - {name: n_closures, data_type: bigint, description: '{{ doc("n_closures") }}'}
      - {name: mean_loss_rate, data_type: double, description: '{{ doc("mean_loss_rate") }}'}
      - {name: sd_loss_rate, data_type: double, description: '{{ doc("sd_loss_rate") }}'}
      - {name: dispersion, data_type: double, description: '{{ doc("dispersion") }}'}
      - {name: intercept, data_type: double, description: '{{ doc("intercept") }}'}
      - {name: size_slope, data_type: double, description: '{{ doc("size_slope") }}'}
      - {name: size_bend, data_type: double, description: '{{ doc("size_bend") }}'}
      - {name: size_knot, data_type: double, description: '{{ doc("size_knot") }}'}
      - {name: smallest_size, data_type: double, description: '{{ doc("smallest_size") }}'}
      - {name: largest_size, data_type: double, description: '{{ doc("largest_size") }}'}
      - {name: lowest_loss_rate, data_type: double, description: '{{ doc("lowest_loss_rate") }}'}
