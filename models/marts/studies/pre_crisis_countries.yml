models:
  - name: pre_crisis_countries
    description: >-
      Countries ranked by their banks' mean premium before the crisis. One row per `country`, `method`, `period`.
    data_tests:
      - holds:
          name: pre_crisis_countries_rules
          arguments:
            key: [country, method, period]
            may_be_empty:
              n_banks = 1: [mean_premium_se_bps]
              coalesce(mean_premium_se_bps, 0) = 0: [above_zero_p_value]
            rules:
              - n_intervened <= n_banks
              - above_zero_p_value between 0 and 1
            equals:
              risk_rank: rank() over (partition by method, period order by mean_premium_bps desc)
            ties_to:
              parent: |
                (
                  select country, method, period, crisis_year, bank_id, avg(premium_bps) as bank_bps
                  from int_priced join int_crisis_years using (method)
                  join (values ('year_before', 1, 1), ('two_years_before', 2, 2), ('six_years', 1, 6)) as periods (period, least_lag, most_lag)
                    on crisis_year - fiscal_year between least_lag and most_lag
                  where intervention_status in ('never', 'before') group by all
                ) group by all
              by: [country, method, period]
              same: [crisis_year]
              figures:
                n_banks: count(*)
                mean_premium_bps: avg(bank_bps)
                mean_premium_se_bps: stddev_samp(bank_bps) / sqrt(count(*))
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: period, data_type: varchar, description: '{{ doc("period") }}'}
      - {name: crisis_year, data_type: integer, description: '{{ doc("crisis_year") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: n_intervened, data_type: bigint, description: '{{ doc("n_intervened") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: mean_premium_se_bps, data_type: double, description: '{{ doc("mean_premium_se_bps") }}'}
      - {name: above_zero_p_value, data_type: double, description: '{{ doc("mean_p_value") }}'}
      - {name: risk_rank, data_type: bigint, description: '{{ doc("mean_rank") }}'}
