models:
  - name: bank_subsidies
    description: >-
      How far each bank's fair premium exceeds the official rate, which is zero under an implicit scheme. It needs an official
      rate, or `is_explicit`, in `schemes`. One row
      per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: bank_subsidies_rules
          arguments:
            key: [bank_id, fiscal_year, method]
            may_be_empty:
              always: [currency, is_explicit, insured_amount, subsidy, subsidy_low, subsidy_high]
            rules:
              - subsidy_bps <= annual_premium_bps
              - (subsidy_low is null) = (subsidy_high is null)
            equals:
              subsidy_bps: annual_premium_bps - official_premium_bps
              subsidy: subsidy_bps / 10000 * insured_amount
            ties_to:
              parent: int_chargeable join int_country_years using (country, fiscal_year) where official_premium_bps is not null or not is_explicit
              by: [bank_id, fiscal_year, method]
              same: [premium_bps, annual_premium_bps, insured_amount]
              figures:
                official_premium_bps: coalesce(official_premium_bps, 0)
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
      - {name: subsidy_low, data_type: double, description: '{{ doc("subsidy_low") }}'}
      - {name: subsidy_high, data_type: double, description: '{{ doc("subsidy_high") }}'}
