models:
  - name: forbearance_calibration
    description: >-
      The forbearance at which Ronn-Verma premiums best match credit spreads. One row per `country`, `fiscal_year`.
    data_tests:
      - holds:
          name: forbearance_calibration_rules
          arguments:
            key: [country, fiscal_year]
            may_be_empty:
              status != 'ok': [forbearance, sum_of_squares, is_on_bound]
              always: [grid_forbearance, parabola_forbearance]
            rules:
              - (status = 'ok') = (forbearance is not null)
              - forbearance between 0 and 1
            ties_to:
              parent: int_rated_banks left join int_forbearance_parabolas using (country, fiscal_year) group by all
              by: [country, fiscal_year]
              same: [grid_forbearance, parabola_forbearance]
              figures:
                n_banks: count(*)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: forbearance, data_type: double, description: '{{ doc("forbearance") }}'}
      - {name: is_on_bound, data_type: boolean, description: '{{ doc("is_on_bound") }}'}
      - {name: sum_of_squares, data_type: double, description: '{{ doc("sum_of_squares") }}'}
      - {name: grid_forbearance, data_type: double, description: '{{ doc("grid_forbearance") }}'}
      - {name: parabola_forbearance, data_type: double, description: '{{ doc("parabola_forbearance") }}'}
