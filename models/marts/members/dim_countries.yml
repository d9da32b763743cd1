models:
  - name: dim_countries
    description: >-
      Each country's name and currency. One row per `country`.
    data_tests:
      - holds:
          name: dim_countries_rules
          arguments:
            key: [country]
            may_be_empty:
              always: [local_currency]
            rules:
              - n_banks > 0
            ties_to:
              parent: stg_banks group by all
              by: [country]
              figures:
                n_banks: count(*)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: country_name, data_type: varchar, description: '{{ doc("country_name") }}'}
      - {name: local_currency, data_type: varchar, description: '{{ doc("local_currency") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
