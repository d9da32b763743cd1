unit_tests:
  - name: only_the_latest_year_takes_the_scheme_of_the_year_that_it_bills
    model: int_scheme_years
    given:
      - input: ref('fairpremium', 'int_systems')
        format: csv
        rows: |
          country,fiscal_year,is_latest,insured_amount
          X,2019,false,1000
          X,2020,true,1000
      - input: ref('fairpremium', 'stg_schemes')
        format: csv
        rows: |
          country,year,scorecard,fund_balance
          X,2018,old,10
          X,2020,middle,20
          X,2021,new,
    expect:
      rows:
        - {fiscal_year: 2019, scorecard_in_force: old, fund_ratio: 0.01}
        - {fiscal_year: 2020, scorecard_in_force: new, fund_ratio: 0.02}

  - name: a_member_that_left_says_how_and_an_unconverted_one_is_not_scored
    model: int_scorecard_members
    given:
      - {input: "ref('fairpremium', 'int_scheme_years')", rows: [{country: X, fiscal_year: 2020}]}
      - input: ref('fairpremium', 'int_banks')
        rows: [{bank_id: A, country: X}, {bank_id: B, country: X}, {bank_id: C, country: X}]
      - input: ref('fairpremium', 'int_members')
        format: csv
        rows: |
          bank_id,country,fiscal_year,is_latest,is_current,is_converted,billed_standing,insured_amount,local_per_unit
          A,X,2020,true,true,true,open,100,2
          B,X,2020,true,false,true,closed,100,1
          C,X,2020,true,false,false,open,100,
    expect:
      rows:
        - {bank_id: A, left_as: null, insured_amount: 200}
        - {bank_id: B, left_as: closed, insured_amount: 100}
