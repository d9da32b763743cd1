models:
  - name: asset_correlations
    description: >-
      The upper triangle of the correlation matrix that the fund model uses. One row per `country`, `fiscal_year`,
      `method`, `bank_id`, `other_bank_id`.
    data_tests:
      - holds:
          name: asset_correlations_rules
          arguments:
            key: [country, fiscal_year, method, bank_id, other_bank_id]
            rules:
              - abs(correlation) < 1
              - bank_id < other_bank_id
            ties_to:
              parent: int_correlations where len(correlations.pairs) > 0
              by: [fiscal_year]
              totals:
                count(*): sum(len(correlations.pairs))
                sum(correlation): sum(list_sum(correlations.pairs))
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: other_bank_id, data_type: varchar, description: '{{ doc("other_bank_id") }}'}
      - {name: correlation, data_type: double, description: '{{ doc("correlation") }}'}
