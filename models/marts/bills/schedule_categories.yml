models:
  - name: schedule_categories
    description: >-
      The share of banks in each rate category. One row per `country`, `fiscal_year`, `method`, `schedule`,
      `category`.
    data_tests:
      - holds:
          name: schedule_categories_rules
          arguments:
            key: [country, fiscal_year, method, schedule, category]
            rules:
              - share_of_banks between 0 and 1
            equals:
              share_of_banks: n_banks / sum(n_banks) over (partition by country, fiscal_year, method, schedule)
            ties_to:
              parent: schedule_charges where category is not null group by all
              by: [country, fiscal_year, method, schedule, category]
              figures:
                n_banks: count(*)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: category, data_type: bigint, description: '{{ doc("category") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: share_of_banks, data_type: double, description: '{{ doc("share_of_banks") }}'}
