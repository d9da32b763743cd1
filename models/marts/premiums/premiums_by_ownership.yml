models:
  - name: premiums_by_ownership
    description: >-
      Premiums by type of controlling owner at the year's end, so a rescued bank counts as the state's; to compare owners, read `premium_comparisons`. One row per `ownership_class`, `method`.
    data_tests:
      - holds:
          name: premiums_by_ownership_rules
          arguments:
            key: [ownership_class, method]
            may_be_empty:
              always: [debt_weighted_premium_bps]
              n_bank_years = 1: [sd_premium_bps]
              mean_premium_bps = 0: [largest_bank_share]
            rules:
              - mean_premium_bps between 0 and 10000
              - n_bank_years >= n_banks
              - mean_premium_bps between mean_low_bps - 1e-9 and mean_high_bps + 1e-9
      - adds_back:
          name: premiums_by_ownership_adds_back
          arguments: {by: [ownership_class, method]}
    columns:
      - {name: ownership_class, data_type: varchar, description: '{{ doc("ownership_class") }}'}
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
