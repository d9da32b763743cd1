models:
  - name: fund_coverage_curve
    description: >-
      Coverage against the size of the fund, to plot. One row per `country`, `fiscal_year`, `method`,
      `coverage_ratio`.
    data_tests:
      - holds:
          name: fund_coverage_curve_rules
          arguments:
            key: [country, fiscal_year, method, coverage_ratio]
            may_be_empty:
              always: [implied_reserve]
              implied_reserve is null: [implied_reserve_se, reserve_ratio]
            rules:
              - reserve_ratio between 0 and 1
            ties_to:
              parent: (select *, unnest(coverage_ratios) as coverage_ratio, unnest(risk.reserves) as implied_reserve from int_fund_risk where scenario is null)
              by: [country, fiscal_year, method, coverage_ratio]
              same: [implied_reserve]
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: coverage_ratio, data_type: double, description: '{{ doc("coverage_ratio") }}'}
      - {name: implied_reserve, data_type: double, description: '{{ doc("implied_reserve") }}'}
      - {name: implied_reserve_se, data_type: double, description: '{{ doc("implied_reserve_se") }}'}
      - {name: reserve_ratio, data_type: double, description: '{{ doc("reserve_ratio") }}'}
