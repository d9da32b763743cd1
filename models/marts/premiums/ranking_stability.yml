models:
  - name: ranking_stability
    description: >-
      How far each grid point reorders a country's banks. One row per `country`, `fiscal_year`, `method`,
      `forbearance`, `horizon`.
    data_tests:
      - holds:
          name: ranking_stability_rules
          arguments:
            key: [country, fiscal_year, method, forbearance, horizon]
            may_be_empty:
              always: [spearman_correlation]
            rules:
              - abs(spearman_correlation) <= 1.000001
              - largest_rank_change < n_banks
              - largest_rank_change >= 0
            ties_to:
              parent: premium_sensitivity where premium_bps is not null and base_premium_bps is not null group by all
              by: [country, fiscal_year, method, forbearance, horizon]
              figures:
                n_banks: count(*)
                mean_premium_bps: avg(premium_bps)
                spearman_correlation is null: min(premium_bps) = max(premium_bps) or min(base_premium_bps) = max(base_premium_bps)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: horizon, data_type: double, description: '{{ doc("horizon") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: spearman_correlation, data_type: double, description: '{{ doc("spearman_correlation") }}'}
      - {name: largest_rank_change, data_type: double, description: '{{ doc("largest_rank_change") }}'}
