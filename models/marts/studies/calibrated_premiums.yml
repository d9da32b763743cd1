models:
  - name: calibrated_premiums
    description: >-
      Ronn-Verma premiums at the calibrated forbearance, for rated and unrated banks. One row per `bank_id`,
      `fiscal_year`.
    data_tests:
      - holds:
          name: calibrated_premiums_rules
          arguments:
            key: [bank_id, fiscal_year]
            may_be_empty:
              always: [forbearance, premium_bps, annual_premium_bps, spread_bps]
              premium_bps is null: [asset_value, asset_volatility]
            rules:
              - premium_bps between 0 and 10000
            equals:
              annual_premium_bps: premium_bps / {{ assumption('horizon') }}
            ties_to:
              parent: int_priced join forbearance_calibration using (country, fiscal_year) left join int_ratings using (bank_id, fiscal_year) where method = 'ronn_verma'
              by: [bank_id, fiscal_year]
              same: [forbearance, spread_bps]
              figures:
                base_premium_bps: premium_bps
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: asset_value, data_type: double, description: '{{ doc("asset_value") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: base_premium_bps, data_type: double, description: '{{ doc("base_premium_bps") }}'}
      - {name: spread_bps, data_type: double, description: '{{ doc("spread_bps") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
