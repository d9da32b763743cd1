models:
  - name: failure_loss_rates
    description: >-
      The model in use for what a closure costs. One row per `origin`.
    data_tests:
      - holds:
          name: failure_loss_rates_rules
          arguments:
            key: [origin]
            rules:
              - dispersion between 0 and 0.9
              - size_slope <= 0 and size_bend <= 0
              - mean_loss_rate between 0 and 1
              - lowest_loss_rate between 0 and 1
              - smallest_size <= largest_size
            ties_to:
              parent: shipped_loss_rates
              by: []
              totals:
                count(*): count(*)
    columns:
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("first_year") }}'}
      - {name: last_year, data_type: integer, description: '{{ doc("last_year") }}'}
      - {name: n_closures, data_type: bigint, description: '{{ doc("n_closures") }}'}
      - {name: mean_loss_rate, data_type: double, description: '{{ doc("mean_loss_rate") }}'}
      - {name: sd_loss_rate, data_type: double, description: '{{ doc("sd_loss_rate") }}'}
      - {name: dispersion, data_type: double, description: '{{ doc("dispersion") }}'}
      - {name: intercept, data_type: double, description: '{{ doc("intercept") }}'}
      - {name: size_slope, data_type: double, description: '{{ doc("size_slope") }}'}
      - {name: size_bend, data_type: double, description: '{{ doc("size_bend") }}'}
      - {name: size_knot, data_type: double, description: '{{ doc("size_knot") }}'}
      - {name: smallest_size, data_type: double, description: '{{ doc("smallest_size") }}'}
      - {name: largest_size, data_type: double, description: '{{ doc("largest_size") }}'}
      - {name: lowest_loss_rate, data_type: double, description: '{{ doc("lowest_loss_rate") }}'}
