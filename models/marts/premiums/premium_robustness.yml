models:
  - name: premium_robustness
    description: >-
      How far a premium moves with the method and the choices behind it. One row per `bank_id`, `fiscal_year`.
    data_tests:
      - holds:
          name: premium_robustness_rules
          arguments:
            key: [bank_id, fiscal_year]
            may_be_empty:
              always: [premium_low_bps, premium_high_bps, moved_most_by, estimate_moved_most_by]
            rules:
              - lowest_premium_bps <= lowest_estimate_bps and lowest_estimate_bps <= premium_bps
              - premium_bps <= highest_estimate_bps and highest_estimate_bps <= highest_premium_bps
            ties_to:
              parent: |
                (
                  select bank_id, fiscal_year, min(premium_bps) as lowest, max(premium_bps) as highest,
                    min(premium_bps) filter (is_estimate) as lowest_estimate, max(premium_bps) filter (is_estimate) as highest_estimate
                  from (
                    select bank_id, fiscal_year, premium_bps, true as is_estimate from bank_year_premiums where method != 'book_merton'
                    union all select bank_id, fiscal_year, premium_bps, true from premium_choices
                    union all select bank_id, fiscal_year, premium_bps,
                      horizon = {{ assumption('horizon') }} and forbearance = {{ assumption('forbearance') }} from premium_sensitivity
                  ) group by all
                )
                join bank_year_premiums using (bank_id, fiscal_year) where status = 'ok' and method != 'book_merton'
                qualify row_number() over (partition by bank_id, fiscal_year order by {{ method_preference() }}) = 1
              by: [bank_id, fiscal_year]
              same: [method, premium_bps, premium_low_bps, premium_high_bps]
              figures:
                lowest_premium_bps: lowest
                highest_premium_bps: highest
                lowest_estimate_bps: lowest_estimate
                highest_estimate_bps: highest_estimate
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: premium_low_bps, data_type: double, description: '{{ doc("premium_low_bps") }}'}
      - {name: premium_high_bps, data_type: double, description: '{{ doc("premium_high_bps") }}'}
      - {name: lowest_premium_bps, data_type: double, description: '{{ doc("lowest_premium_bps") }}'}
      - {name: highest_premium_bps, data_type: double, description: '{{ doc("highest_premium_bps") }}'}
      - {name: moved_most_by, data_type: varchar, description: '{{ doc("moved_most_by") }}'}
      - {name: lowest_estimate_bps, data_type: double, description: '{{ doc("lowest_estimate_bps") }}'}
      - {name: highest_estimate_bps, data_type: double, description: '{{ doc("highest_estimate_bps") }}'}
      - {name: estimate_moved_most_by, data_type: varchar, description: '{{ doc("estimate_moved_most_by") }}'}
