models:
  - name: fund_loss_paths
    description: >-
      2,048 simulated decades of losses under each view, all equally likely, from which SQL can project any rate. One
      row per `country`, `view`, `path`, `years_ahead`.
    data_tests:
      - holds:
          name: fund_loss_paths_rules
          arguments:
            key: [country, view, path, years_ahead]
            rules:
              - loss_ratio between 0 and 1 + 1e-9
            ties_to:
              parent: int_fund_views where scenario = 'all_members'
              by: [country, view]
              totals:
                count(*) / max(path): max(10)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: view, data_type: varchar, description: '{{ doc("view") }}'}
      - {name: path, data_type: integer, description: '{{ doc("path") }}'}
      - {name: years_ahead, data_type: integer, description: '{{ doc("years_ahead") }}'}
      - {name: loss_ratio, data_type: double, description: '{{ doc("path_loss_ratio") }}'}
