snapshots:
  - name: runs
    description: Every run that was published. One row per `run_id`.
    config:
      unique_key: [run_id]
      check_cols: []
    columns:
      - {name: run_id, data_type: varchar, description: "The run. It is also dbt's `invocation_id`."}
      - {name: published_at, data_type: timestamp, description: "The time of the run, in UTC. It is `run_at` in that run's `run_info`."}
      - {name: version, data_type: varchar, description: '{{ doc("version") }}'}
      - {name: rooms, data_type: varchar, description: '{{ doc("rooms") }}'}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
      - {name: digest, data_type: varchar, description: '{{ doc("run_digest") }}'}
      - {name: assumptions, data_type: varchar, description: '{{ doc("assumptions") }}'}
      - {name: input_checksums, data_type: varchar, description: '{{ doc("input_checksums") }}'}

  - name: premium_history
    description: >-
      Each premium as it was published, with the runs between which it stood. One row per `bank_id`, `fiscal_year`, `method`,
      `run_id`.
    config:
      unique_key: [bank_id, fiscal_year, method]
      check_cols: [country, status, premium_bps, equity_value, debt, asset_volatility]
      post_hook: "{{ fairpremium.end_rows_that_are_gone() }}"
      meta:
        tolerances: {premium_bps: "1e-6 * greatest(#, 0.1)", equity_value: "1e-9 * #", debt: "1e-9 * #", asset_volatility: "1e-6 * #"}
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("premium_status") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: run_id, data_type: varchar, description: '{{ doc("run_id") }}'}
      - {name: valid_from, data_type: timestamp, description: '{{ doc("recorded_from") }}'}
      - {name: valid_to, data_type: timestamp, description: '{{ doc("recorded_to") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("revision_cause") }}'}

  - name: risk_history
    description: >-
      Each member's chances of closure as they were published, with the runs between which they stood. One row per `bank_id`,
      `fiscal_year`, `run_id`.
    config:
      unique_key: [bank_id, fiscal_year]
      check_cols: [country, sheet_date, status, failure_probability_1y, failure_probability_3y, failure_probability_5y,
        insured_amount, fair_rate_bps]
      post_hook: "{{ fairpremium.end_rows_that_are_gone() }}"
      meta:
        tolerances:
          failure_probability_1y: &chance "1e-6 * greatest(#, 1e-5)"
          failure_probability_3y: *chance
          failure_probability_5y: *chance
          insured_amount: "1e-9 * #"
          fair_rate_bps: "1e-6 * greatest(#, 0.1)"
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: sheet_date, data_type: date, description: '{{ doc("sheet_date") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("member_status") }}'}
      - {name: failure_probability_1y, data_type: double, description: '{{ doc("failure_probability_1y") }}'}
      - {name: failure_probability_3y, data_type: double, description: '{{ doc("failure_probability_3y") }}'}
      - {name: failure_probability_5y, data_type: double, description: '{{ doc("failure_probability_5y") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("fair_rate_bps") }}'}
      - {name: run_id, data_type: varchar, description: '{{ doc("run_id") }}'}
      - {name: valid_from, data_type: timestamp, description: '{{ doc("recorded_from") }}'}
      - {name: valid_to, data_type: timestamp, description: '{{ doc("recorded_to") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("revision_cause") }}'}

  - name: bill_history
    description: >-
      Each bill under any policy or scorecard as it was published, with the runs between which it stood. One row per `bank_id`,
      `fiscal_year`, `rule_kind`, `rule_name`, `run_id`.
    config:
      unique_key: [bank_id, fiscal_year, rule_kind, rule_name]
      check_cols: [country, status, is_in_force, base, risk_weight, contribution]
      post_hook: "{{ fairpremium.end_rows_that_are_gone() }}"
      meta:
        tolerances: {base: "1e-12 * #", risk_weight: "1e-6 * #", contribution: "source_data.tolerance * #"}
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: rule_kind, data_type: varchar, description: "`policy` for a row of `member_bills`, or `scorecard` for one of `scorecard_bills`."}
      - {name: rule_name, data_type: varchar, description: "The policy or scorecard."}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("scorecard_status") }}'}
      - {name: is_in_force, data_type: boolean, description: '{{ doc("is_in_force") }}'}
      - {name: base, data_type: double, description: '{{ doc("base") }}'}
      - {name: risk_weight, data_type: double, description: '{{ doc("scorecard_weight") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("scorecard_rate") }}'}
      - {name: contribution, data_type: double, description: '{{ doc("scorecard_contribution") }}'}
      - {name: tolerance, data_type: double, description: "A smaller relative move of the bill alone is not recorded. It is `outlook_error` where the rate comes from a simulation. Unit: fraction."}
      - {name: run_id, data_type: varchar, description: '{{ doc("run_id") }}'}
      - {name: valid_from, data_type: timestamp, description: '{{ doc("recorded_from") }}'}
      - {name: valid_to, data_type: timestamp, description: '{{ doc("recorded_to") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("revision_cause") }}'}

  - name: watch_history
    description: >-
      The watch list as it was published, with the runs between which each row stood. One row per `bank_id`, `run_id`.
    config:
      unique_key: [bank_id]
      check_cols: [country, quarter_end, is_flagged, reasons]
      post_hook: "{{ fairpremium.end_rows_that_are_gone() }}"
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: quarter_end, data_type: date, description: "The end of the calendar quarter of the country's latest balance sheets or quotes."}
      - {name: is_flagged, data_type: boolean, description: '{{ doc("is_flagged") }}'}
      - {name: reasons, data_type: varchar, description: '{{ doc("reasons") }}'}
      - {name: run_id, data_type: varchar, description: '{{ doc("run_id") }}'}
      - {name: valid_from, data_type: timestamp, description: '{{ doc("recorded_from") }}'}
      - {name: valid_to, data_type: timestamp, description: '{{ doc("recorded_to") }}'}
