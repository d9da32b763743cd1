unit_tests:
  - name: the_parabola_gives_the_minimisers_of_odas_table_3
    description: He prints 0.984 for 1998, but his own sums give 0.983.
    model: int_forbearance_parabolas
    given:
      - input: ref('fairpremium', 'forbearance_grid_errors')
        format: sql
        rows: |
          select 'JP' as country, fiscal_year, unnest([1, .99, .97, .95, .93, .9]::double[]) as forbearance,
              unnest(sums::double[]) as sum_of_squares
          from (values
              (1995, [16.21, 16.13, 14.45, 8.99, 30.09, 322.19]),
              (1996, [19.23, 19.07, 16.45, 9.57, 28.74, 292.39]),
              (1997, [20.28, 19.87, 14.60, 15.25, 81.62, 557.63]),
              (1998, [16.56, 14.32, 15.32, 53.78, 211.63, 915.36])
          ) as printed (fiscal_year, sums)
    expect:
      rows:
        - {fiscal_year: 1995, grid_forbearance: 0.95, parabola_forbearance: 0.956}
        - {fiscal_year: 1996, grid_forbearance: 0.95, parabola_forbearance: 0.955}
        - {fiscal_year: 1997, grid_forbearance: 0.97, parabola_forbearance: 0.962}
        - {fiscal_year: 1998, grid_forbearance: 0.99, parabola_forbearance: 0.983}

  - name: a_missing_ratio_leaves_the_class_open_unless_another_settles_it
    model: int_capital_classes
    given:
      - input: ref('fairpremium', 'stg_capital_classes')
        format: csv
        rows: |
          schedule,capital_class,min_tier1_ratio,min_total_capital_ratio
          S,1,0.06,0.10
          S,2,0.04,0.08
          S,3,,
      - input: ref('fairpremium', 'int_year_sheets')
        format: csv
        rows: |
          bank_id,tier1_ratio,total_capital_ratio
          well,0.06,0.10
          adequate,0.05,0.12
          under,,0.07
          open,,0.12
    expect:
      rows:
        - {bank_id: well, capital_class: 1}
        - {bank_id: adequate, capital_class: 2}
        - {bank_id: under, capital_class: 3}
        - {bank_id: open, capital_class: null}
