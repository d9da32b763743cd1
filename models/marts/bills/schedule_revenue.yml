models:
  - name: schedule_revenue
    description: >-
      Whether each schedule raises the expected loss of the banks it can classify. One row per `country`,
      `fiscal_year`, `method`, `schedule`.
    data_tests:
      - holds:
          name: schedule_revenue_rules
          arguments:
            key: [country, fiscal_year, method, schedule]
            may_be_empty:
              n_banks = 0: [revenue, expected_loss, undercharged_amount, overcharged_amount]
              n_banks = 0 or expected_loss <= 1e-290 * revenue: [revenue_to_expected_loss]
            rules:
              - abs(revenue + undercharged_amount - overcharged_amount - expected_loss) <= 1e-9 * (revenue + expected_loss) + 1e-200
            ties_to:
              parent: schedule_charges join (select bank_id, fiscal_year, method, local_per_unit from int_chargeable) using (bank_id, fiscal_year, method) group by all
              by: [country, fiscal_year, method, schedule]
              figures:
                n_banks: count(payment * local_per_unit)
                n_banks + n_banks_left_out: count(*)
                revenue: sum(payment * local_per_unit)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: n_banks_left_out, data_type: bigint, description: '{{ doc("n_banks_left_out") }}'}
      - {name: revenue, data_type: double, description: '{{ doc("revenue") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("yearly_loss") }}'}
      - {name: revenue_to_expected_loss, data_type: double, description: '{{ doc("revenue_to_expected_loss") }}'}
      - {name: undercharged_amount, data_type: double, description: '{{ doc("undercharged_amount") }}'}
      - {name: overcharged_amount, data_type: double, description: '{{ doc("overcharged_amount") }}'}
