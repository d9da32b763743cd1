models:
  - name: fund_policy_rates
    description: >-
      Each policy's rate and target, and the rate that would reach the target in time. One row per `country`,
      `policy`.
    data_tests:
      - holds:
          name: fund_policy_rates_rules
          arguments:
            key: [country, policy]
            may_be_empty:
              always: [yearly_target, fund_balance_year, fund_balance, recent_deposit_growth, todays_rate_bps, long_run_rate_bps,
                long_run_reaching_rate_bps, long_run_loss_bps, survival_probability, target_survival_probability,
                is_below_expected_loss]
              status in ('no_members', 'nothing_insured'): [rate_bps, needed_rate_bps, holding_rate_bps, usual_rate_bps,
                todays_loss_bps, insured_basis, opening_fund_ratio, target_ratio, target_fund]
            rules:
              - (rate_bps is null) = (status in ('no_members', 'nothing_insured'))
              - needed_rate_bps <= holding_rate_bps or rate_source in ('hold', 'scorecard')
              - holding_rate_bps <= todays_rate_bps
              - yearly_target is not null or status in ('no_members', 'nothing_insured', 'out_of_reach')
            equals:
              target_fund: target_ratio * insured_amount
              opening_fund_ratio: opening_fund / nullif(insured_amount, 0)
            ties_to:
              parent: int_fund_paths
              by: [country, policy]
              same: [fiscal_year, target_ratio, years_to_target, confidence, n_members, insured_amount, opening_fund,
                fund_balance_year, fund_balance, known_costs, estimated_costs, n_uncosted_closures, recent_deposit_growth]
              figures:
                rate_bps: 10000 * outcome.rate
                todays_rate_bps: 10000 * outcome.todays_rate
                long_run_rate_bps: 10000 * outcome.long_run_rate
                long_run_reaching_rate_bps: 10000 * outcome.long_run_reaching_rate
                long_run_loss_bps: 10000 * long_run_rate
                survival_probability: 1 - outcome.long_run[10].exhaustion
                target_survival_probability: outcome.target_survival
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
      - {name: estimated_costs, data_type: double, description: '{{ doc("estimated_costs") }}'}
