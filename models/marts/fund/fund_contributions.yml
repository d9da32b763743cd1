models:
  - name: fund_contributions
    description: >-
      Which banks the fund's expected shortfall comes from. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: fund_contributions_rules
          arguments:
            key: [bank_id, fiscal_year, method]
            may_be_empty:
              always: [shortfall, share_of_shortfall]
            rules:
              - shortfall >= 0
              - share_of_shortfall <= 1.000001
            equals:
              share_of_shortfall: shortfall / nullif(sum(shortfall) over (partition by country, fiscal_year, method), 0)
            ties_to:
              parent: int_fund_risk join int_funds using (country, fiscal_year, method) where scenario is null
              by: [country, fiscal_year, method]
              totals:
                count(*): max(n_banks)
                sum(insured_amount): max(insured_amount)
                sum(shortfall): max(list_sum(risk.shortfalls))
                max(reference_fund): max(reference_fund)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("expected_loss") }}'}
      - {name: reference_fund, data_type: double, description: '{{ doc("reference_fund") }}'}
      - {name: shortfall, data_type: double, description: '{{ doc("shortfall") }}'}
      - {name: share_of_shortfall, data_type: double, description: '{{ doc("share_of_shortfall") }}'}
