models:
  - name: fund_outlook
    description: >-
      The insurer's loss over one to five years with every member counted, beside the loss that followed. One row
      per `country`, `fiscal_year`, `horizon_years`.
    data_tests:
      - grain:
          name: fund_outlook_grain
          arguments: {columns: [country, fiscal_year, horizon_years]}
      - holds:
          name: fund_outlook_rules
          arguments:
            rules:
              - status in ('ok', 'no_members')
              - loss_p50 <= loss_p99 and loss_p99 <= loss_p999
              - loss_p999 <= insured_amount * (1 + 1e-9)
              - worst_year_need >= loss_p99 * (1 - 1e-9)
              - realised_percentile between 0 and 1
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: horizon_years, data_type: integer, description: '{{ doc("horizon_years") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: is_hindsight, data_type: boolean, description: '{{ doc("is_hindsight") }}'}
      - {name: n_members, data_type: bigint, description: '{{ doc("n_members") }}'}
      - {name: n_members_left_out, data_type: bigint, description: '{{ doc("n_members_left_out") }}'}
      - {name: n_unscored, data_type: bigint, description: '{{ doc("n_unscored") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: expected_failures, data_type: double, description: '{{ doc("expected_failures") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("cumulative_loss") }}'}
      - {name: expected_loss_ratio, data_type: double, description: '{{ doc("expected_loss_ratio") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("fair_rate_bps") }}'}
      - {name: simulated_mean_loss, data_type: double, description: '{{ doc("simulated_mean_loss") }}'}
      - {name: simulated_mean_loss_se, data_type: double, description: '{{ doc("simulated_mean_loss_se") }}'}
      - {name: loss_p50, data_type: double, description: '{{ doc("loss_p50") }}'}
      - {name: loss_p50_se, data_type: double, description: '{{ doc("loss_p50_se") }}'}
      - {name: loss_p50_ratio, data_type: double, description: '{{ doc("loss_p50_ratio") }}'}
      - {name: loss_p90, data_type: double, description: '{{ doc("loss_p90") }}'}
      - {name: loss_p90_se, data_type: double, description: '{{ doc("loss_p90_se") }}'}
      - {name: loss_p90_ratio, data_type: double, description: '{{ doc("loss_p90_ratio") }}'}
      - {name: loss_p95, data_type: double, description: '{{ doc("loss_p95") }}'}
      - {name: loss_p95_se, data_type: double, description: '{{ doc("loss_p95_se") }}'}
      - {name: loss_p95_ratio, data_type: double, description: '{{ doc("loss_p95_ratio") }}'}
      - {name: loss_p99, data_type: double, description: '{{ doc("loss_p99") }}'}
      - {name: loss_p99_se, data_type: double, description: '{{ doc("loss_p99_se") }}'}
      - {name: loss_p99_ratio, data_type: double, description: '{{ doc("loss_p99_ratio") }}'}
      - {name: loss_p999, data_type: double, description: '{{ doc("loss_p999") }}'}
      - {name: loss_p999_se, data_type: double, description: '{{ doc("loss_p999_se") }}'}
      - {name: loss_p999_ratio, data_type: double, description: '{{ doc("loss_p999_ratio") }}'}
      - {name: loss_p99_to_deposits, data_type: double, description: '{{ doc("loss_p99_to_deposits") }}'}
      - {name: mean_loss_beyond_p99, data_type: double, description: '{{ doc("mean_loss_beyond_p99") }}'}
      - {name: worst_year, data_type: integer, description: '{{ doc("worst_year") }}'}
      - {name: worst_year_need, data_type: double, description: '{{ doc("worst_year_need") }}'}
      - {name: worst_year_need_ratio, data_type: double, description: '{{ doc("worst_year_need_ratio") }}'}
      - {name: n_failures, data_type: bigint, description: '{{ doc("n_failures") }}'}
      - {name: realised_loss, data_type: double, description: '{{ doc("realised_loss") }}'}
      - {name: realised_loss_ratio, data_type: double, description: '{{ doc("realised_loss_ratio") }}'}
      - {name: realised_percentile, data_type: double, description: '{{ doc("realised_percentile") }}'}
      - {name: n_draws, data_type: bigint, description: '{{ doc("n_draws") }}'}

  - name: fund_tail_members
    description: >-
      The twenty members that make up most of the worst five-year losses. One row per `country`, `fiscal_year`,
      `bank_id`.
    data_tests:
      - grain:
          name: fund_tail_members_grain
          arguments: {columns: [country, fiscal_year, bank_id]}
      - holds:
          name: fund_tail_members_rules
          arguments:
            rules:
              - share_of_tail between 0 and 1 + 1e-9
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: tail_rank, data_type: bigint, description: '{{ doc("tail_rank") }}'}
      - {name: share_of_tail, data_type: double, description: '{{ doc("share_of_tail") }}'}
      - {name: tail_loss, data_type: double, description: '{{ doc("tail_loss") }}'}
      - {name: failure_probability_5y, data_type: double, description: '{{ doc("failure_probability_5y") }}'}
      - {name: loss_if_closed, data_type: double, description: '{{ doc("loss_if_closed") }}'}

  - name: fund_policy_rates
    description: >-
      Each policy's rate and target, and the rate that would reach the target in time. One row per `country`,
      `policy`.
    data_tests:
      - grain:
          name: fund_policy_rates_grain
          arguments: {columns: [country, policy]}
      - holds:
          name: fund_policy_rates_rules
          arguments:
            rules:
              - (rate_bps is null) = (status in ('no_members', 'nothing_insured'))
              - needed_rate_bps <= holding_rate_bps or rate_source in ('hold', 'scorecard')
              - holding_rate_bps <= todays_rate_bps
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: policy, data_type: varchar, description: '{{ doc("policy") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("policy_status") }}'}
      - {name: rate_source, data_type: varchar, description: '{{ doc("rate_source") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("policy_rate") }}'}
      - {name: needed_rate_bps, data_type: double, description: '{{ doc("needed_rate_bps") }}'}
      - {name: holding_rate_bps, data_type: double, description: '{{ doc("holding_rate_bps") }}'}
      - {name: yearly_target, data_type: double, description: '{{ doc("yearly_target") }}'}
      - {name: target_source, data_type: varchar, description: '{{ doc("target_source") }}'}
      - {name: target_ratio, data_type: double, description: '{{ doc("policy_target") }}'}
      - {name: target_fund, data_type: double, description: '{{ doc("policy_target_fund") }}'}
      - {name: years_to_target, data_type: bigint, description: '{{ doc("years_to_target") }}'}
      - {name: confidence, data_type: double, description: '{{ doc("confidence") }}'}
      - {name: n_members, data_type: bigint, description: '{{ doc("n_members") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: opening_fund, data_type: double, description: '{{ doc("opening_fund") }}'}
      - {name: opening_fund_ratio, data_type: double, description: '{{ doc("opening_fund_ratio") }}'}
      - {name: opening_fund_basis, data_type: varchar, description: '{{ doc("opening_fund_basis") }}'}
      - {name: fund_balance_year, data_type: integer, description: '{{ doc("fund_balance_year") }}'}
      - {name: fund_balance, data_type: double, description: '{{ doc("stated_balance") }}'}
      - {name: known_costs, data_type: double, description: '{{ doc("known_costs") }}'}
      - {name: n_uncosted_closures, data_type: bigint, description: '{{ doc("n_uncosted_closures") }}'}
      - {name: recent_deposit_growth, data_type: double, description: '{{ doc("recent_deposit_growth") }}'}
      - {name: usual_rate_bps, data_type: double, description: '{{ doc("usual_rate_bps") }}'}
      - {name: todays_rate_bps, data_type: double, description: '{{ doc("todays_rate_bps") }}'}
      - {name: long_run_rate_bps, data_type: double, description: '{{ doc("long_run_rate_bps") }}'}
      - {name: long_run_reaching_rate_bps, data_type: double, description: '{{ doc("long_run_reaching_rate_bps") }}'}
      - {name: todays_loss_bps, data_type: double, description: '{{ doc("todays_loss_bps") }}'}
      - {name: long_run_loss_bps, data_type: double, description: '{{ doc("long_run_loss_bps") }}'}
      - {name: is_below_expected_loss, data_type: boolean, description: '{{ doc("is_below_expected_loss") }}'}
      - {name: survival_probability, data_type: double, description: '{{ doc("survival_probability") }}'}
      - {name: target_survival_probability, data_type: double, description: '{{ doc("target_survival_probability") }}'}
      - {name: is_stepped, data_type: boolean, description: '{{ doc("is_stepped") }}'}

  - name: fund_projection
    description: >-
      The fund over the next ten years under each policy. One row per `country`, `policy`, `years_ahead`.
    data_tests:
      - grain:
          name: fund_projection_grain
          arguments: {columns: [country, policy, years_ahead]}
      - holds:
          name: fund_projection_rules
          arguments:
            rules:
              - exhaustion_probability between 0 and 1
              - at_target_probability <= target_probability
              - fund_ratio_p01 <= fund_ratio_p50 and fund_ratio_p50 <= fund_ratio_p95
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: policy, data_type: varchar, description: '{{ doc("policy") }}'}
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("projected_year") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("policy_rate") }}'}
      - {name: target_ratio, data_type: double, description: '{{ doc("policy_target") }}'}
      - {name: fund_balance_year, data_type: integer, description: '{{ doc("fund_balance_year") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: fund_ratio_mean, data_type: double, description: '{{ doc("fund_ratio_mean") }}'}
      - {name: fund_ratio_p01, data_type: double, description: '{{ doc("fund_ratio_p01") }}'}
      - {name: fund_ratio_p05, data_type: double, description: '{{ doc("fund_ratio_p05") }}'}
      - {name: fund_ratio_p25, data_type: double, description: '{{ doc("fund_ratio_p25") }}'}
      - {name: fund_ratio_p50, data_type: double, description: '{{ doc("fund_ratio_p50") }}'}
      - {name: fund_ratio_p75, data_type: double, description: '{{ doc("fund_ratio_p75") }}'}
      - {name: fund_ratio_p95, data_type: double, description: '{{ doc("fund_ratio_p95") }}'}
      - {name: exhaustion_probability, data_type: double, description: '{{ doc("exhaustion_probability") }}'}
      - {name: target_probability, data_type: double, description: '{{ doc("target_probability") }}'}
      - {name: at_target_probability, data_type: double, description: '{{ doc("at_target_probability") }}'}

  - name: fund_crisis_projection
    description: >-
      The same, at the same rates, if a crisis starts next year. One row per `country`, `policy`, `years_ahead`.
    data_tests:
      - grain:
          name: fund_crisis_projection_grain
          arguments: {columns: [country, policy, years_ahead]}
      - holds:
          name: fund_crisis_projection_rules
          arguments:
            rules:
              - exhaustion_probability between 0 and 1
              - at_target_probability <= target_probability
              - fund_ratio_p01 <= fund_ratio_p50 and fund_ratio_p50 <= fund_ratio_p95
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: policy, data_type: varchar, description: '{{ doc("policy") }}'}
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("projected_year") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("policy_rate") }}'}
      - {name: target_ratio, data_type: double, description: '{{ doc("policy_target") }}'}
      - {name: fund_balance_year, data_type: integer, description: '{{ doc("fund_balance_year") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: fund_ratio_mean, data_type: double, description: '{{ doc("fund_ratio_mean") }}'}
      - {name: fund_ratio_p01, data_type: double, description: '{{ doc("fund_ratio_p01") }}'}
      - {name: fund_ratio_p05, data_type: double, description: '{{ doc("fund_ratio_p05") }}'}
      - {name: fund_ratio_p25, data_type: double, description: '{{ doc("fund_ratio_p25") }}'}
      - {name: fund_ratio_p50, data_type: double, description: '{{ doc("fund_ratio_p50") }}'}
      - {name: fund_ratio_p75, data_type: double, description: '{{ doc("fund_ratio_p75") }}'}
      - {name: fund_ratio_p95, data_type: double, description: '{{ doc("fund_ratio_p95") }}'}
      - {name: exhaustion_probability, data_type: double, description: '{{ doc("exhaustion_probability") }}'}
      - {name: target_probability, data_type: double, description: '{{ doc("target_probability") }}'}
      - {name: at_target_probability, data_type: double, description: '{{ doc("at_target_probability") }}'}

  - name: largest_member_losses
    description: >-
      The loss if one of the ten largest members is closed. One row per `country`, `bank_id`.
    data_tests:
      - grain:
          name: largest_member_losses_grain
          arguments: {columns: [country, bank_id]}
      - holds:
          name: largest_member_losses_rules
          arguments:
            rules:
              - loss_if_closed <= insured_amount * (1 + 1e-9)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: total_assets, data_type: double, description: '{{ doc("local_assets") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: failure_probability_5y, data_type: double, description: '{{ doc("failure_probability_5y") }}'}
      - {name: loss_rate, data_type: double, description: '{{ doc("loss_rate") }}'}
      - {name: loss_if_closed, data_type: double, description: '{{ doc("loss_if_closed") }}'}
      - {name: fund_balance_year, data_type: integer, description: '{{ doc("fund_balance_year") }}'}
      - {name: size_rank, data_type: bigint, description: '{{ doc("size_rank") }}'}
      - {name: share_of_system_insured, data_type: double, description: '{{ doc("share_of_system_insured") }}'}
      - {name: fund_after_loss, data_type: double, description: '{{ doc("fund_after_loss") }}'}
      - {name: cash_after_payout, data_type: double, description: '{{ doc("cash_after_payout") }}'}
      - {name: is_payable_with_larger, data_type: boolean, description: '{{ doc("is_payable_with_larger") }}'}

  - name: loss_record
    description: >-
      Each past year's closures and losses, from `loss_history` or else from the sheets and interventions. One row per
      `country`, `year`.
    data_tests:
      - grain:
          name: loss_record_grain
          arguments: {columns: [country, year]}
      - holds:
          name: loss_record_rules
          arguments:
            rules:
              - closure_rate between 0 and 1
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: year, data_type: integer, description: '{{ doc("record_year") }}'}
      - {name: closure_rate, data_type: double, description: '{{ doc("record_closure_rate") }}'}
      - {name: loss_ratio, data_type: double, description: '{{ doc("record_loss_ratio") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("record_source") }}'}
      - {name: opening_members, data_type: bigint, description: '{{ doc("opening_members") }}'}
      - {name: opening_insured_amount, data_type: double, description: '{{ doc("opening_insured_amount") }}'}
      - {name: n_closures, data_type: bigint, description: '{{ doc("record_closures") }}'}
      - {name: loss, data_type: double, description: '{{ doc("record_loss") }}'}
      - {name: is_used, data_type: boolean, description: '{{ doc("is_used") }}'}

  - name: long_run_outlook
    description: >-
      The insurer's loss over one to ten years if closures come as they have on the record, beside the loss that
      followed. Its loss rates and its tilt by size are fitted with hindsight. One row per `country`, `fiscal_year`,
      `horizon_years`.
    data_tests:
      - grain:
          name: long_run_outlook_grain
          arguments: {columns: [country, fiscal_year, horizon_years]}
      - holds:
          name: long_run_outlook_rules
          arguments:
            rules:
              - loss_p99 is not null
              - loss_p50 <= loss_p90 and loss_p90 <= loss_p95 and loss_p95 <= loss_p99
              - realised_percentile between 0 and 1
              - last_record_year <= fiscal_year or is_record_hindsight
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: horizon_years, data_type: integer, description: '{{ doc("horizon_years") }}'}
      - {name: closure_rate, data_type: double, description: '{{ doc("closure_rate") }}'}
      - {name: rate_basis, data_type: varchar, description: '{{ doc("closure_rate_basis") }}'}
      - {name: factor_weight, data_type: double, description: '{{ doc("factor_weight") }}'}
      - {name: persistence, data_type: double, description: '{{ doc("persistence") }}'}
      - {name: cycle_record, data_type: varchar, description: '{{ doc("cycle_record") }}'}
      - {name: first_record_year, data_type: integer, description: '{{ doc("first_record_year") }}'}
      - {name: last_record_year, data_type: integer, description: '{{ doc("last_record_year") }}'}
      - {name: is_record_hindsight, data_type: boolean, description: '{{ doc("is_record_hindsight") }}'}
      - {name: n_members, data_type: bigint, description: '{{ doc("n_members") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: expected_failures, data_type: double, description: '{{ doc("expected_failures") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("cumulative_loss") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("long_run_loss_bps") }}'}
      - {name: loss_p50, data_type: double, description: '{{ doc("loss_p50") }}'}
      - {name: loss_p90, data_type: double, description: '{{ doc("loss_p90") }}'}
      - {name: loss_p95, data_type: double, description: '{{ doc("loss_p95") }}'}
      - {name: loss_p99, data_type: double, description: '{{ doc("loss_p99") }}'}
      - {name: loss_p99_se, data_type: double, description: '{{ doc("loss_p99_se") }}'}
      - {name: loss_p99_ratio, data_type: double, description: '{{ doc("loss_p99_ratio") }}'}
      - {name: n_failures, data_type: bigint, description: '{{ doc("n_failures") }}'}
      - {name: realised_loss, data_type: double, description: '{{ doc("recorded_loss") }}'}
      - {name: realised_percentile, data_type: double, description: '{{ doc("realised_percentile") }}'}

  - name: fund_needs
    description: >-
      What today's fund must hold, at three levels of confidence, under each view and under other assumptions. One row
      per `country`, `view`, `scenario`.
    data_tests:
      - grain:
          name: fund_needs_grain
          arguments: {columns: [country, view, scenario]}
      - holds:
          name: fund_needs_rules
          arguments:
            rules:
              - need_p99 is not null
              - need_p90 <= need_p95 and need_p95 <= need_p99
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: view, data_type: varchar, description: '{{ doc("view") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("need_scenario") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: horizon_years, data_type: integer, description: '{{ doc("horizon_years") }}'}
      - {name: first_record_year, data_type: integer, description: '{{ doc("first_record_year") }}'}
      - {name: closure_rate, data_type: double, description: '{{ doc("closure_rate") }}'}
      - {name: n_members_affected, data_type: bigint, description: '{{ doc("n_members_affected") }}'}
      - {name: need_p90, data_type: double, description: '{{ doc("need_p90") }}'}
      - {name: need_p95, data_type: double, description: '{{ doc("need_p95") }}'}
      - {name: need_p99, data_type: double, description: '{{ doc("need_p99") }}'}
      - {name: need_p99_se, data_type: double, description: '{{ doc("loss_p99_se") }}'}
      - {name: need_p99_ratio, data_type: double, description: '{{ doc("loss_p99_ratio") }}'}
      - {name: available, data_type: double, description: '{{ doc("available") }}'}

  - name: fund_long_run_projection
    description: >-
      `fund_projection`, at the same rates, under the long-run view. One row per `country`, `policy`, `years_ahead`.
    data_tests:
      - grain:
          name: fund_long_run_projection_grain
          arguments: {columns: [country, policy, years_ahead]}
      - holds:
          name: fund_long_run_projection_rules
          arguments:
            rules:
              - exhaustion_probability between 0 and 1
              - at_target_probability <= target_probability
              - fund_ratio_p01 <= fund_ratio_p50 and fund_ratio_p50 <= fund_ratio_p95
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: policy, data_type: varchar, description: '{{ doc("policy") }}'}
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("projected_year") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("policy_rate") }}'}
      - {name: target_ratio, data_type: double, description: '{{ doc("policy_target") }}'}
      - {name: fund_balance_year, data_type: integer, description: '{{ doc("fund_balance_year") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: fund_ratio_mean, data_type: double, description: '{{ doc("fund_ratio_mean") }}'}
      - {name: fund_ratio_p01, data_type: double, description: '{{ doc("fund_ratio_p01") }}'}
      - {name: fund_ratio_p05, data_type: double, description: '{{ doc("fund_ratio_p05") }}'}
      - {name: fund_ratio_p25, data_type: double, description: '{{ doc("fund_ratio_p25") }}'}
      - {name: fund_ratio_p50, data_type: double, description: '{{ doc("fund_ratio_p50") }}'}
      - {name: fund_ratio_p75, data_type: double, description: '{{ doc("fund_ratio_p75") }}'}
      - {name: fund_ratio_p95, data_type: double, description: '{{ doc("fund_ratio_p95") }}'}
      - {name: exhaustion_probability, data_type: double, description: '{{ doc("exhaustion_probability") }}'}
      - {name: target_probability, data_type: double, description: '{{ doc("target_probability") }}'}
      - {name: at_target_probability, data_type: double, description: '{{ doc("at_target_probability") }}'}

  - name: fund_replay
    description: >-
      Today's fund taken through each ten years of a record, under each policy. One row per `country`, `policy`,
      `record`, `first_year`.
    data_tests:
      - grain:
          name: fund_replay_grain
          arguments: {columns: [country, policy, record, first_year]}
      - holds:
          name: fund_replay_rules
          arguments:
            rules:
              - lowest_fund_ratio <= last_fund_ratio
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: policy, data_type: varchar, description: '{{ doc("policy") }}'}
      - {name: record, data_type: varchar, description: '{{ doc("record") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("replay_first_year") }}'}
      - {name: lowest_fund_ratio, data_type: double, description: '{{ doc("lowest_fund_ratio") }}'}
      - {name: last_fund_ratio, data_type: double, description: '{{ doc("last_fund_ratio") }}'}
      - {name: decade_loss_ratio, data_type: double, description: '{{ doc("decade_loss_ratio") }}'}

  - name: fund_loss_paths
    description: >-
      2,048 simulated decades of losses under each view, all equally likely, from which SQL can project any rate. One
      row per `country`, `view`, `path`, `years_ahead`.
    data_tests:
      - grain:
          name: fund_loss_paths_grain
          arguments: {columns: [country, view, path, years_ahead]}
      - holds:
          name: fund_loss_paths_rules
          arguments:
            rules:
              - loss_ratio between 0 and 1 + 1e-9
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: view, data_type: varchar, description: '{{ doc("view") }}'}
      - {name: path, data_type: integer, description: '{{ doc("path") }}'}
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - {name: loss_ratio, data_type: double, description: '{{ doc("path_loss_ratio") }}'}
