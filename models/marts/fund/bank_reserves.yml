models:
  - name: bank_reserves
    description: >-
      The reserve that one bank alone would need. One row per `bank_id`, `fiscal_year`, `method`, `coverage_ratio`.
    data_tests:
      - holds:
          name: bank_reserves_rules
          arguments:
            key: [bank_id, fiscal_year, method, coverage_ratio]
            may_be_empty:
              always: [currency, insured_amount, expected_loss, implied_reserve, reinsurance_cost]
            rules:
              - reserve_ratio between 0 and 1
              - reinsurance_cost between 0 and expected_loss
            equals:
              implied_reserve: reserve_ratio * insured_amount
              reinsurance_cost: (1 - coverage_ratio) * expected_loss
            ties_to:
              parent: int_priced cross join coverage_ratios where is_reported and {{ is_in_business() }}
              by: [fiscal_year, coverage_ratio]
              sums: [insured_amount]
              totals:
                count(*): count(*)
                sum(expected_loss): sum(premium_bps / 10000 * insured_amount)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: coverage_ratio, data_type: double, description: '{{ doc("coverage_ratio") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("bank_expected_loss") }}'}
      - {name: implied_reserve, data_type: double, description: '{{ doc("bank_implied_reserve") }}'}
      - {name: reserve_ratio, data_type: double, description: '{{ doc("reserve_ratio") }}'}
      - {name: reinsurance_cost, data_type: double, description: '{{ doc("bank_reinsurance_cost") }}'}
