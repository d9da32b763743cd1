models:
  - name: premium_sensitivity
    description: >-
      Premiums refitted over a grid of forbearance and horizon. One row per `bank_id`, `fiscal_year`, `method`,
      `forbearance`, `horizon`.
    data_tests:
      - holds:
          name: premium_sensitivity_rules
          arguments:
            key: [bank_id, fiscal_year, method, forbearance, horizon]
            may_be_empty:
              always: [base_premium_bps]
              status != 'ok': [asset_volatility, premium_bps]
            rules:
              - (status = 'ok') = (premium_bps is not null)
              - premium_bps between 0 and 10000
            ties_to:
              parent: |
                int_sensitivity_fits
                join (select bank_id, fiscal_year, method, premium_bps as base_premium_bps from bank_year_premiums) using (bank_id, fiscal_year, method)
              by: [fiscal_year, forbearance, horizon]
              sums: [asset_volatility, premium_bps, base_premium_bps]
              totals:
                count(*): count(*)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: horizon, data_type: double, description: '{{ doc("horizon") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: base_premium_bps, data_type: double, description: '{{ doc("base_premium_bps") }}'}
