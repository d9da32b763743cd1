models:
  - name: schedule_charges
    description: >-
      What each bank pays under each rate schedule. One row per `bank_id`, `fiscal_year`, `method`, `schedule`.
    data_tests:
      - grain:
          name: schedule_charges_grain
          arguments: {columns: [bank_id, fiscal_year, method, schedule]}
      - holds:
          name: schedule_charges_rules
          arguments:
            rules:
              - (status = 'ok') = (rate_bps is not null)
              - rate_bps >= 0
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: category, data_type: bigint, description: '{{ doc("category") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("rate_bps") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: payment, data_type: double, description: '{{ doc("payment") }}'}
      - {name: cross_subsidy, data_type: double, description: '{{ doc("cross_subsidy") }}'}
      - {name: profit_burden, data_type: double, description: '{{ doc("profit_burden") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}

  - name: schedule_revenue
    description: >-
      Whether each schedule raises the expected loss of the banks it can classify. One row per `country`,
      `fiscal_year`, `method`, `schedule`.
    data_tests:
      - grain:
          name: schedule_revenue_grain
          arguments: {columns: [country, fiscal_year, method, schedule]}
      - holds:
          name: schedule_revenue_rules
          arguments:
            rules:
              - abs(revenue + undercharged_amount - overcharged_amount - expected_loss) <= 1e-9 * (revenue + expected_loss) + 1e-200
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

  - name: schedule_categories
    description: >-
      The share of banks in each rate category. One row per `country`, `fiscal_year`, `method`, `schedule`,
      `category`.
    data_tests:
      - grain:
          name: schedule_categories_grain
          arguments: {columns: [country, fiscal_year, method, schedule, category]}
      - holds:
          name: schedule_categories_rules
          arguments:
            rules:
              - share_of_banks between 0 and 1
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: category, data_type: bigint, description: '{{ doc("category") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: share_of_banks, data_type: double, description: '{{ doc("share_of_banks") }}'}

  - name: bank_subsidies
    description: >-
      How far each bank's fair premium exceeds the official rate, which is zero under an implicit scheme. One row
      per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: bank_subsidies_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
      - holds:
          name: bank_subsidies_rules
          arguments:
            rules:
              - subsidy_bps <= annual_premium_bps
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: is_explicit, data_type: boolean, description: '{{ doc("is_explicit") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: official_premium_bps, data_type: double, description: '{{ doc("official_premium_bps") }}'}
      - {name: subsidy_bps, data_type: double, description: '{{ doc("subsidy_bps") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: subsidy, data_type: double, description: '{{ doc("subsidy") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
