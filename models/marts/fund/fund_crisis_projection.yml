models:
  - name: fund_crisis_projection
    description: >-
      The fund at the same rates if next year is as bad as one in `crisis_odds_years`. It is drawn on today's accounts, so
      where the members are sound that year can cost less than an average year of `fund_long_run_projection`, which takes
      closures as they have come on the record. Its mean is no 99th percentile. Size the fund by `fund_needs`, and not by this
      table. One row per `country`, `policy`, `years_ahead`.
    data_tests:
      - holds:
          name: fund_crisis_projection_rules
          arguments:
            key: [country, policy, years_ahead]
            may_be_empty:
              always: [fund_balance_year]
            rules:
              - exhaustion_probability between 0 and 1
              - at_target_probability <= target_probability
              - fund_ratio_p01 <= fund_ratio_p50 and fund_ratio_p50 <= fund_ratio_p95
            ties_to:
              parent: int_fund_paths where len(outcome.crisis) > 0
              by: [country, policy]
              totals:
                count(*): max(len(outcome.crisis))
                max(fund_balance_year): max(fund_balance_year)
                arg_max(fund_ratio_mean, years_ahead): max(outcome.crisis[-1].mean)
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
