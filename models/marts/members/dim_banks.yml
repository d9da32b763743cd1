models:
  - name: dim_banks
    description: >-
      Each bank's name, country and standing. One row per `bank_id`.
    data_tests:
      - holds:
          name: dim_banks_rules
          arguments:
            key: [bank_id]
            may_be_empty:
              always: [currency, bank_type, intervention_date, intervention_kind, first_priced_year, last_priced_year, closed_on,
                left_out_as, left_out_share, left_out_amount]
            rules:
              - fiscal_year_end_month between 1 and 12
            ties_to:
              parent: |
                int_banks left join int_left_out using (bank_id)
                left join (select bank_id, min(fiscal_year) as first_priced_year, max(fiscal_year) as last_priced_year from int_priced group by all) using (bank_id)
              by: [bank_id]
              same: [country, fiscal_year_end_month, first_priced_year, last_priced_year, left_out_share, left_out_amount]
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
