models:
  - name: bank_share_index
    description: >-
      An index of the listed banks' share prices, weighted by market cap. One row per `country`, `quote_date`.
    data_tests:
      - holds:
          name: bank_share_index_rules
          arguments:
            key: [country, quote_date]
            may_be_empty:
              always: [market_index]
            rules:
              - bank_index >= 0
            ties_to:
              parent: int_index_days
              by: [country, quote_date]
              totals:
                sum(n_banks): sum(n_banks)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: quote_date, data_type: date, description: '{{ doc("quote_date") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: bank_index, data_type: double, description: '{{ doc("bank_index") }}'}
      - {name: market_index, data_type: double, description: '{{ doc("market_index") }}'}
