unit_tests:
  - name: peers_are_the_countrys_banks_that_were_never_intervened
    model: premiums_before_intervention
    given:
      - input: ref('fairpremium', 'int_priced')
        format: csv
        rows: |
          bank_id,country,fiscal_year,method,premium_bps,intervention_year,intervention_status
          hit,X,2007,duan,90,2008,before
          hit,X,2002,duan,1,2008,before
          hit,X,2009,duan,500,2008,after
          a,X,2007,duan,2,,never
          b,X,2007,duan,6,,never
          abroad,Y,2007,duan,70,,never
    expect:
      format: csv
      rows: |
        bank_id,years_before,premium_bps,peer_median_bps
        hit,1,90,4

  - name: the_comparison_has_plain_and_weighted_means_over_known_values
    model: balance_sheet_comparison
    given:
      - input: ref('fairpremium', 'bank_indicators')
        format: csv
        rows: |
          bank_id,fiscal_year,country,premium_bps,guarantee_to_deposits_bps,capital_to_assets,asset_growth,market_cap_to_assets,adjusted_market_cap_to_assets
          A,2019,X,10,12,0.125,,0.5,0.25
          B,2020,X,30,40,0.375,0.5,0.25,0
          C,2020,Y,7,,,,,
      - input: ref('fairpremium', 'int_year_sheets')
        format: csv
        rows: |
          bank_id,fiscal_year,country,local_per_unit,total_assets,debt,net_loans,nonperforming_loans
          A,2019,X,1,100,100,80,10
          B,2020,X,2,150,150,80,20
      - {input: "ref('fairpremium', 'int_events')", rows: [{bank_id: B, intervention_date: 2022-01-01, cost: 25}]}
      - {input: "ref('fairpremium', 'int_country_years')", rows: [{country: X, fiscal_year: 2020, gdp: 400}]}
    expect:
      format: csv
      rows: |
        country,n_bank_years,mean_premium_bps,guarantee_to_deposits_bps,capital_to_assets,asset_growth,market_cap_to_assets,adjusted_market_cap_to_assets,weighted_premium_bps,weighted_capital_to_assets,last_adjusted_market_cap_to_assets,peak_nonperforming_share,intervention_cost_to_gdp
        X,2,20,26,0.25,0.5,0.375,0.125,25,0.3125,0,0.25,0.125
        Y,1,7,,,,,,,,,,
