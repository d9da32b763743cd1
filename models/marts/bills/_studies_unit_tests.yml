unit_tests:
  - name: revenue_and_cross_subsidies_add_up_in_local_money
    description: Payments are 10 + 5 × 5 and fair premiums 40 + 5 × 2.
    model: schedule_revenue
    given:
      - input: ref('fairpremium', 'schedule_charges')
        format: csv
        rows: |
          bank_id,fiscal_year,method,country,schedule,payment,cross_subsidy
          A,2020,duan,X,S,10,30
          B,2020,duan,X,S,5,-3
          C,2020,duan,X,S,,
      - input: ref('fairpremium', 'int_chargeable')
        format: csv
        rows: |
          bank_id,fiscal_year,method,local_per_unit
          A,2020,duan,1
          B,2020,duan,5
          C,2020,duan,1
    expect:
      format: csv
      rows: |
        n_banks,n_banks_left_out,revenue,expected_loss,revenue_to_expected_loss,undercharged_amount,overcharged_amount
        2,1,35,50,0.7,30,15

  - name: shares_of_banks_leave_out_those_without_a_category
    model: schedule_categories
    given:
      - input: ref('fairpremium', 'schedule_charges')
        format: csv
        rows: |
          schedule,category
          S,1
          S,1
          S,1
          S,2
          S,
          T,2
    expect:
      format: csv
      rows: |
        schedule,category,n_banks,share_of_banks
        S,1,3,0.75
        S,2,1,0.25
        T,2,1,1

  - name: the_subsidy_is_the_yearly_premium_less_the_official_rate
    model: bank_subsidies
    given:
      - {input: "ref('fairpremium', 'bank_year_premiums')", rows: []}
      - input: ref('fairpremium', 'int_chargeable')
        format: csv
        rows: |
          bank_id,country,fiscal_year,premium_bps,annual_premium_bps,insured_amount
          under,X,2020,3225,645,1600
          over,X,2020,50,10,4000
          implicit,Y,2020,3125,625,160
          unknown,Z,2020,50,10,100
      - input: ref('fairpremium', 'int_country_years')
        format: csv
        rows: |
          country,fiscal_year,is_explicit,official_premium_bps
          X,2020,true,20
          Y,2020,false,
          Z,2020,,
    expect:
      format: csv
      rows: |
        bank_id,subsidy_bps,subsidy
        under,625,100
        over,-10,-4
        implicit,625,10
