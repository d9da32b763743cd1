models:
  - name: dim_countries
    description: >-
      The country dimension. One row per `country`.
    data_tests:
      - grain:
          name: dim_countries_grain
          arguments: {columns: [country]}
      - holds:
          name: dim_countries_rules
          arguments:
            rules:
              - n_banks > 0
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: country_name, data_type: varchar, description: '{{ doc("country_name") }}'}
      - {name: local_currency, data_type: varchar, description: '{{ doc("local_currency") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
