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

  - name: the_subsidy_is_the_yearly_premium_less_the_official_rate
    model: bank_subsidies
    given:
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

  - name: each_reason_starts_at_its_threshold_and_closed_banks_are_left_out
    model: watch_list
    given:
      - input: ref('fairpremium', 'int_banks')
        format: sql
        rows: |
          select unnest(['calm', 'watch', 'alarm', 'rise', 'frozen', 'weak', 'run', 'sound', 'shut']) as bank_id, 'X' as country
      - input: ref('fairpremium', 'int_fates')
        format: csv
        rows: |
          bank_id,present_standing
          calm,open
          watch,open
          alarm,supported
          rise,open
          frozen,open
          weak,open
          run,open
          sound,open
          shut,closed
      - input: ref('fairpremium', 'int_market_views')
        format: csv
        rows: |
          bank_id,fiscal_year,method,is_recent,premium_bps,annual_premium_bps,previous_premium_bps,lapse
          calm,2020,duan,true,19.9,19.9,6,
          watch,2020,duan,true,20,20,20,
          alarm,2020,duan,true,100,100,100,
          rise,2020,duan,true,5.1,5.1,1,
          frozen,2019,duan,true,1,1,1,not_trading
          shut,2020,duan,true,6000,6000,1,
      - input: ref('fairpremium', 'member_risk')
        format: csv
        rows: |
          bank_id,country,fiscal_year,is_member,status,failure_probability_3y,run_share_to_insolvency
          weak,X,2020,true,ok,0.02,
          run,X,2020,true,ok,0.001,0.99
          sound,X,2020,true,ok,0.019,1
      - input: ref('fairpremium', 'int_country_dates')
        format: csv
        rows: |
          country,latest_year
          X,2020
      - {input: "ref('fairpremium', 'int_interventions')", rows: []}
    expect:
      rows:
        - {bank_id: calm, method: duan, reasons: "", is_flagged: false}
        - {bank_id: watch, method: duan, reasons: above_watch_band, is_flagged: true}
        - {bank_id: alarm, method: duan, reasons: above_alarm_band, is_flagged: true}
        - {bank_id: rise, method: duan, reasons: sharp_rise, is_flagged: true}
        - {bank_id: frozen, method: duan, reasons: not_trading, is_flagged: true}
        - {bank_id: weak, method: accounts, reasons: failure_risk, is_flagged: true}
        - {bank_id: run, method: accounts, reasons: run_risk, is_flagged: true}
        - {bank_id: sound, method: accounts, reasons: "", is_flagged: false}
