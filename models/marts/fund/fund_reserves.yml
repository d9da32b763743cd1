models:
  - name: fund_reserves
    description: >-
      The reserve that a country's priced banks need jointly. One row per `country`, `fiscal_year`, `method`,
      `coverage_ratio`.
    data_tests:
      - holds:
          name: fund_reserves_rules
          arguments:
            key: [country, fiscal_year, method, coverage_ratio]
            may_be_empty:
              status != 'ok': [expected_loss, implied_reserve, implied_reserve_se, reserve_ratio, reinsurance_cost]
            rules:
              - (status = 'ok') = (implied_reserve is not null)
              - reserve_ratio between 0 and 1
              - implied_reserve_se >= 0
            equals:
              reserve_ratio: implied_reserve / insured_amount
              reinsurance_cost: (1 - coverage_ratio) * expected_loss
              sum_of_single_reserves_ratio: sum_of_single_reserves / insured_amount
            ties_to:
              parent: int_fund_measures cross join coverage_ratios where is_reported and scenario is null
              by: [country, fiscal_year, method, coverage_ratio]
              same: [n_banks, insured_amount, expected_loss]
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: coverage_ratio, data_type: double, description: '{{ doc("coverage_ratio") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("expected_loss") }}'}
      - {name: implied_reserve, data_type: double, description: '{{ doc("implied_reserve") }}'}
      - {name: implied_reserve_se, data_type: double, description: '{{ doc("implied_reserve_se") }}'}
      - {name: reserve_ratio, data_type: double, description: '{{ doc("reserve_ratio") }}'}
      - {name: reinsurance_cost, data_type: double, description: '{{ doc("reinsurance_cost") }}'}
      - {name: sum_of_single_reserves, data_type: double, description: '{{ doc("sum_of_single_reserves") }}'}
      - {name: sum_of_single_reserves_ratio, data_type: double, description: '{{ doc("sum_of_single_reserves_ratio") }}'}
