models:
  - name: pre_crisis_banks
    description: >-
      Banks ranked by their mean premium in the six years before the crisis, and whether it hit them. One row per
      `bank_id`, `method`.
    data_tests:
      - holds:
          name: pre_crisis_banks_rules
          arguments:
            key: [bank_id, method]
            rules:
              - n_bank_years between 1 and 6
            equals:
              risk_rank: rank() over (partition by country, method order by mean_premium_bps desc)
            ties_to:
              parent: |
                int_priced join int_crisis_years using (method)
                where crisis_year - fiscal_year between 1 and 6 and intervention_status in ('never', 'before') group by all
              by: [bank_id, method]
              same: [crisis_year]
              figures:
                n_bank_years: count(*)
                mean_premium_bps: avg(premium_bps)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: crisis_year, data_type: integer, description: '{{ doc("crisis_year") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: is_intervened_in_crisis, data_type: boolean, description: '{{ doc("is_intervened_in_crisis") }}'}
      - {name: risk_rank, data_type: bigint, description: '{{ doc("mean_rank") }}'}
