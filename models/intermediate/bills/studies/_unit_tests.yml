unit_tests:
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
