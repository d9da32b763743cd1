models:
  - name: largest_bank_reserves
    description: >-
      Reserves for the largest one to four listed banks, together and alone. One row per `country`, `fiscal_year`,
      `method`, `n_largest`, `coverage_ratio`.
    data_tests:
      - holds:
          name: largest_bank_reserves_rules
          arguments:
            key: [country, fiscal_year, method, n_largest, coverage_ratio]
            may_be_empty:
              always: [fund_balance, target_fund]
              fund_balance is null: [fund_coverage]
              target_fund is null: [target_coverage]
            rules:
              - implied_reserve between 0 and insured_amount
            ties_to:
              parent: int_largest_pools where bank_type = ''
              by: [country, fiscal_year, method, n_largest, coverage_ratio]
              same: [insured_amount, implied_reserve, implied_reserve_se, sum_of_single_reserves, fund_balance, target_fund,
                fund_coverage, target_coverage]
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_largest, data_type: bigint, description: '{{ doc("n_largest") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: coverage_ratio, data_type: double, description: '{{ doc("coverage_ratio") }}'}
      - {name: implied_reserve, data_type: double, description: '{{ doc("implied_reserve") }}'}
      - {name: implied_reserve_se, data_type: double, description: '{{ doc("implied_reserve_se") }}'}
      - {name: sum_of_single_reserves, data_type: double, description: '{{ doc("sum_of_single_reserves") }}'}
      - {name: added_bank_id, data_type: varchar, description: '{{ doc("added_bank_id") }}'}
      - {name: fund_balance, data_type: double, description: '{{ doc("fund_balance") }}'}
      - {name: target_fund, data_type: double, description: '{{ doc("target_fund") }}'}
      - {name: fund_coverage, data_type: double, description: '{{ doc("fund_coverage") }}'}
      - {name: target_coverage, data_type: double, description: '{{ doc("target_coverage") }}'}
