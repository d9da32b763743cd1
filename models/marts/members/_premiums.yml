models:
  - name: dim_banks
    description: >-
      The bank dimension. One row per `bank_id`.
    data_tests:
      - grain:
          name: dim_banks_grain
          arguments: {columns: [bank_id]}
      - holds:
          name: dim_banks_rules
          arguments:
            rules:
              - fiscal_year_end_month between 1 and 12
      - known_in:
          name: dim_banks_known_country
          arguments: {dimension: int_countries, key: country}
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: bank_name, data_type: varchar, description: '{{ doc("bank_name") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: bank_type, data_type: varchar, description: '{{ doc("bank_type") }}'}
      - {name: fiscal_year_end_month, data_type: integer, description: '{{ doc("fiscal_year_end_month") }}'}
      - {name: ownership_class, data_type: varchar, description: '{{ doc("ownership_class") }}'}
      - {name: intervention_date, data_type: date, description: '{{ doc("intervention_date") }}'}
      - {name: intervention_kind, data_type: varchar, description: '{{ doc("intervention_kind") }}'}
      - {name: first_priced_year, data_type: integer, description: '{{ doc("first_priced_year") }}'}
      - {name: last_priced_year, data_type: integer, description: '{{ doc("last_priced_year") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("present_standing") }}'}
      - {name: closed_on, data_type: date, description: '{{ doc("closed_on") }}'}
      - {name: left_out_as, data_type: varchar, description: '{{ doc("left_out_as") }}'}
      - {name: left_out_share, data_type: double, description: '{{ doc("left_out_share") }}'}
      - {name: left_out_amount, data_type: double, description: '{{ doc("left_out_amount") }}'}
