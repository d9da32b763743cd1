models:
  - name: fair_against_official
    description: >-
      Whether an explicit scheme charges the fair rate on average. One row per `country`, `method`.
    data_tests:
      - holds:
          name: fair_against_official_rules
          arguments:
            key: [country, method]
            may_be_empty:
              n_bank_years = 1: [sd_premium_bps, subsidy_se_bps]
              n_banks = 1: [subsidy_clustered_se_bps]
              coalesce(subsidy_se_bps, 0) = 0: [p_value]
              coalesce(subsidy_clustered_se_bps, 0) = 0: [clustered_p_value]
            rules:
              - p_value between 0 and 1
              - clustered_p_value between 0 and 1
            ties_to:
              parent: bank_subsidies where is_explicit is not false group by all
              by: [country, method]
              figures:
                n_bank_years: count(*)
                n_banks: count(distinct bank_id)
                mean_premium_bps: avg(annual_premium_bps)
                sd_premium_bps: stddev_samp(annual_premium_bps)
                official_premium_bps: avg(official_premium_bps)
                subsidy_bps: avg(subsidy_bps)
                subsidy_se_bps: stddev_samp(subsidy_bps) / sqrt(count(*))
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: sd_premium_bps, data_type: double, description: '{{ doc("sd_premium_bps") }}'}
      - {name: official_premium_bps, data_type: double, description: '{{ doc("official_premium_bps") }}'}
      - {name: subsidy_bps, data_type: double, description: '{{ doc("subsidy_bps") }}'}
      - {name: subsidy_se_bps, data_type: double, description: '{{ doc("subsidy_se_bps") }}'}
      - {name: subsidy_clustered_se_bps, data_type: double, description: '{{ doc("subsidy_clustered_se_bps") }}'}
      - {name: p_value, data_type: double, description: '{{ doc("p_value") }}'}
      - {name: clustered_p_value, data_type: double, description: '{{ doc("clustered_p_value") }}'}
      - {name: official_low_bps, data_type: double, description: '{{ doc("official_low_bps") }}'}
      - {name: official_high_bps, data_type: double, description: '{{ doc("official_high_bps") }}'}
