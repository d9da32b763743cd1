models:
  - name: premiums_by_ownership_band
    description: >-
      Premiums by type of owner, size of stake and group affiliation at the year's end. One row per `ownership_class`,
      `ownership_band`, `is_group_affiliated`, `method`.
    data_tests:
      - holds:
          name: premiums_by_ownership_band_rules
          arguments:
            key: [ownership_class, ownership_band, is_group_affiliated, method]
            may_be_empty:
              always: [is_group_affiliated, debt_weighted_premium_bps]
              n_bank_years = 1: [sd_premium_bps]
              mean_premium_bps = 0: [largest_bank_share]
            rules:
              - mean_premium_bps between 0 and 10000
              - n_bank_years >= n_banks
              - mean_premium_bps between mean_low_bps - 1e-9 and mean_high_bps + 1e-9
      - adds_back:
          name: premiums_by_ownership_band_adds_back
          arguments: {by: [ownership_class, ownership_band, is_group_affiliated, method]}
    columns:
      - {name: ownership_class, data_type: varchar, description: '{{ doc("ownership_class") }}'}
      - {name: ownership_band, data_type: varchar, description: '{{ doc("ownership_band") }}'}
      - {name: is_group_affiliated, data_type: boolean, description: '{{ doc("is_group_affiliated") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: sd_premium_bps, data_type: double, description: '{{ doc("sd_premium_bps") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: debt_weighted_premium_bps, data_type: double, description: '{{ doc("debt_weighted_premium_bps") }}'}
      - {name: mean_low_bps, data_type: double, description: '{{ doc("mean_low_bps") }}'}
      - {name: mean_high_bps, data_type: double, description: '{{ doc("mean_high_bps") }}'}
      - {name: largest_bank_share, data_type: double, description: '{{ doc("largest_bank_share") }}'}
      - {name: largest_bank_id, data_type: varchar, description: '{{ doc("largest_bank_id") }}'}
