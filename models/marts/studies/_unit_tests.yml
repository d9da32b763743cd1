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

  - name: the_comparison_is_of_plain_means_over_known_values
    model: balance_sheet_comparison
    given:
      - input: ref('fairpremium', 'bank_indicators')
        format: csv
        rows: |
          country,premium_bps,guarantee_to_deposits_bps,capital_to_assets,asset_growth,market_cap_to_assets,adjusted_market_cap_to_assets
          X,10,12,0.125,,0.5,0.25
          X,30,40,0.375,0.5,0.25,0
          Y,7,,,,,
    expect:
      format: csv
      rows: |
        country,n_bank_years,mean_premium_bps,guarantee_to_deposits_bps,capital_to_assets,asset_growth,market_cap_to_assets,adjusted_market_cap_to_assets
        X,2,20,26,0.25,0.5,0.375,0.125
        Y,1,7,,,,,
