models:
  - name: forbearance_grid_errors
    description: >-
      How far Ronn-Verma premiums lie from credit spreads on Oda's grid. One row per `country`, `fiscal_year`,
      `forbearance`.
    data_tests:
      - holds:
          name: forbearance_grid_errors_rules
          arguments:
            key: [country, fiscal_year, forbearance]
            may_be_empty:
              always: [sum_of_squares]
            rules:
              - sum_of_squares >= 0
            ties_to:
              parent: int_rated_banks cross join forbearance_grid group by all
              by: [country, fiscal_year, forbearance]
              figures:
                n_banks: count(*)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: sum_of_squares, data_type: double, description: '{{ doc("sum_of_squares") }}'}
