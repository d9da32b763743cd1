models:
  - name: market_comparison
    description: >-
      How near each measure comes to the banks' spreads and ratings, in level and in rank. One row per `country`,
      `fiscal_year`, `measure`, `benchmark`.
    data_tests:
      - holds:
          name: market_comparison_rules
          arguments:
            key: [country, fiscal_year, measure, benchmark]
            may_be_empty:
              always: [fiscal_year, pearson_correlation, spearman_correlation, median_spread_bps]
              median_spread_bps is null: [share_within_factor_3]
            rules:
              - share_within_factor_3 between 0 and 1
              - abs(spearman_correlation) <= 1 + 1e-9
              - pearson_correlation is null or spearman_correlation is not null
            ties_to:
              parent: |
                (
                  select bank_id, fiscal_year, country, method as measure, annual_premium_bps from int_chargeable
                  union all select bank_id, fiscal_year, country, 'loan_book', annual_premium_bps from loan_book_premiums where status = 'ok' and {{ is_in_business() }}
                )
                join (
                  select bank_id, fiscal_year, 'spread' as benchmark, supplied_spread_bps as spread from int_ratings where spread is not null
                  union all select bank_id, fiscal_year, 'rating', rating_spread_bps from int_ratings where notch is not null
                ) using (bank_id, fiscal_year)
                group by grouping sets ((country, measure, benchmark, fiscal_year), (country, measure, benchmark))
              by: [country, fiscal_year, measure, benchmark]
              figures:
                n_bank_years: count(*)
                median_annual_premium_bps: median(annual_premium_bps)
                median_spread_bps: median(spread)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("pooled_year") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: benchmark, data_type: varchar, description: '{{ doc("benchmark") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: median_annual_premium_bps, data_type: double, description: '{{ doc("median_annual_premium_bps") }}'}
      - {name: median_spread_bps, data_type: double, description: '{{ doc("median_spread_bps") }}'}
      - {name: share_within_factor_3, data_type: double, description: '{{ doc("share_within_factor_3") }}'}
      - {name: share_near_zero, data_type: double, description: '{{ doc("share_near_zero") }}'}
      - {name: pearson_correlation, data_type: double, description: '{{ doc("benchmark_pearson") }}'}
      - {name: spearman_correlation, data_type: double, description: '{{ doc("benchmark_spearman") }}'}
