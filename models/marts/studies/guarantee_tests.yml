models:
  - name: guarantee_tests
    description: >-
      Whether each Duan premium is significantly above zero and above the official rate. One row per `bank_id`,
      `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: guarantee_tests_rules
          arguments:
            key: [bank_id, fiscal_year, method]
            may_be_empty:
              always: [official_premium_bps, premium_se_bps]
              coalesce(premium_se_bps, 0) = 0: [above_zero_p_value, at_least_bps]
              official_premium_bps is null or above_zero_p_value is null: [above_official_p_value]
            rules:
              - above_zero_p_value between 0 and 1
              - above_official_p_value between 0 and 1
              - (above_zero_p_value < 0.05) = (at_least_bps > 0) or abs(above_zero_p_value - 0.05) < 1e-6 or premium_bps < 1e-250
              - (above_official_p_value < 0.05) = (at_least_bps > official_premium_bps) or abs(above_official_p_value - 0.05) < 1e-6 or premium_bps < 1e-250
            ties_to:
              parent: int_priced join int_country_years using (country, fiscal_year) where method = 'duan'
              by: [bank_id, fiscal_year, method]
              same: [premium_bps, premium_se_bps, official_premium_bps]
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: premium_se_bps, data_type: double, description: '{{ doc("premium_se_bps") }}'}
      - {name: official_premium_bps, data_type: double, description: '{{ doc("official_premium_bps") }}'}
      - {name: above_zero_p_value, data_type: double, description: '{{ doc("above_zero_p_value") }}'}
      - {name: above_official_p_value, data_type: double, description: '{{ doc("above_official_p_value") }}'}
      - {name: at_least_bps, data_type: double, description: '{{ doc("at_least_bps") }}'}
