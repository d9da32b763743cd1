unit_tests:
  - name: ownership_follows_the_largest_holder_of_the_latest_register
    model: int_ownership
    given:
      - input: ref('fairpremium', 'int_banks')
        rows: [{bank_id: sold}, {bank_id: edge}, {bank_id: float}, {bank_id: silent}]
      - input: ref('fairpremium', 'int_year_sheets')
        format: csv
        rows: |
          bank_id,fiscal_year,year_end
          sold,2019,2019-12-31
          sold,2020,2020-12-31
          edge,2020,2020-12-31
          float,2020,2020-12-31
          silent,2020,2020-12-31
      - input: ref('fairpremium', 'stg_ownership')
        format: csv
        rows: |
          bank_id,owner_type,share_pct,valid_from
          sold,state,50,
          sold,family,30,
          sold,company,51,2020-06-01
          edge,family,20,
          float,dispersed,95,
          float,financial,5,
    expect:
      format: csv
      rows: |
        bank_id,fiscal_year,ownership_class,ownership_band,is_group_affiliated
        sold,2019,state,20_to_50,false
        sold,2020,company,above_50,true
        edge,2020,widely_held,5_to_20,false
        float,2020,widely_held,widely5,false
        silent,2020,unknown,unknown,
