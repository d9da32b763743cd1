models:
  - name: method_comparison
    description: >-
      How two methods compare on the bank-years that both price. One row per `method`, `other_method`, `scale`.
    data_tests:
      - holds:
          name: method_comparison_rules
          arguments:
            key: [method, other_method, scale]
            may_be_empty:
              n_bank_years = 1: [sd_value]
              n_bank_years < 4 or sd_value < 0.001 * (1 + mean_value): [skewness, excess_kurtosis]
              always: [pearson_correlation, spearman_correlation]
            rules:
              - abs(pearson_correlation) <= 1.000001
              - abs(spearman_correlation) <= 1.000001
              - pearson_correlation is null or spearman_correlation is not null
            ties_to:
              parent: |
                (
                  select one.method, other.method as other_method, other.premium_bps as other_bps,
                    unnest(['bps', 'log']) as scale, unnest([one.premium_bps, ln(1 + one.premium_bps)]) as amount
                  from int_priced as one join int_priced as other using (bank_id, fiscal_year) where one.method != other.method
                ) group by all
              by: [method, other_method, scale]
              figures:
                n_bank_years: count(*)
                mean_value: avg(amount)
                sd_value: stddev_samp(amount)
                min_value: min(amount)
                max_value: max(amount)
                median_value: median(amount)
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: other_method, data_type: varchar, description: '{{ doc("other_method") }}'}
      - {name: scale, data_type: varchar, description: '{{ doc("scale") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: mean_value, data_type: double, description: '{{ doc("mean_value") }}'}
      - {name: median_value, data_type: double, description: '{{ doc("median_value") }}'}
      - {name: sd_value, data_type: double, description: '{{ doc("sd_value") }}'}
      - {name: min_value, data_type: double, description: '{{ doc("min_value") }}'}
      - {name: max_value, data_type: double, description: '{{ doc("max_value") }}'}
      - {name: skewness, data_type: double, description: '{{ doc("skewness") }}'}
      - {name: excess_kurtosis, data_type: double, description: '{{ doc("excess_kurtosis") }}'}
      - {name: pearson_correlation, data_type: double, description: '{{ doc("pearson_correlation") }}'}
      - {name: spearman_correlation, data_type: double, description: '{{ doc("spearman_correlation") }}'}
