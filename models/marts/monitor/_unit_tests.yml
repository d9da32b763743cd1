unit_tests:
  - name: alerts_are_true_false_or_too_recent_to_judge
    description: An alert raised after the intervention is not counted, and one of mid-2020 is not yet false.
    model: monitor_performance
    given:
      - input: ref('fairpremium', 'premium_monitor')
        format: csv
        rows: |
          method,as_of_date
          duan,2020-12-31
      - input: ref('fairpremium', 'int_alert_spells')
        format: csv
        rows: |
          bank_id,method,band,started_on,last_above_on
          hit,duan,watch,2019-01-31,2019-03-31
          hit,duan,watch,2017-01-31,2017-03-31
          hit,duan,watch,2019-09-30,2019-10-31
          sound,duan,watch,2018-01-31,2018-01-31
          sound,duan,watch,2019-01-31,2019-01-31
          other,duan,watch,2019-01-31,2019-01-31
          other,duan,watch,2020-06-30,2020-06-30
      - input: ref('fairpremium', 'int_interventions')
        format: csv
        rows: |
          bank_id,intervention_date
          hit,2019-06-30
      - input: ref('fairpremium', 'intervention_notice')
        format: csv
        rows: |
          method,band,days_notice
          duan,watch,150
          duan,watch,50
          duan,watch,
    expect:
      format: csv
      rows: |
        n_intervened,n_warned,median_days_notice,n_alerts,n_true_alerts,n_false_alerts,false_alarm_rate
        3,2,100,6,1,4,0.8

  - name: the_index_weights_open_priced_banks_by_debt
    description: (10 × 300 + 20 × 100 + 110 × 100) / 1,000 is 16.
    model: country_risk_index
    given:
      - input: ref('fairpremium', 'premium_monitor')
        format: csv
        rows: |
          country,currency,as_of_date,method,status,is_closed,premium_bps,annual_premium_bps,debt
          X,USD,2020-01-31,duan,ok,false,0,0,500
          X,USD,2020-01-31,duan,ok,false,10,10,300
          X,USD,2020-01-31,duan,ok,false,20,20,100
          X,USD,2020-01-31,duan,ok,false,110,110,100
          X,USD,2020-01-31,duan,ok,true,5000,5000,100
          X,USD,2020-01-31,duan,stale_quotes,false,,,100
      - input: ref('fairpremium', 'int_countries')
        format: csv
        rows: |
          country,local_currency
          X,USD
      - {input: "ref('fairpremium', 'stg_country_years')", rows: []}
    expect:
      format: csv
      rows: |
        n_banks,mean_premium_bps,median_premium_bps,debt_weighted_premium_bps,share_above_watch,share_above_alarm
        4,35,15,16,0.5,0.25

  - name: a_peer_jump_is_three_times_the_peers_rise
    description: The median bank doubles 1 + premium, from 2 to 4, so a jump starts at 12.
    model: monitor_alerts
    given:
      - input: ref('fairpremium', 'premium_monitor')
        format: sql
        rows: |
          select
              bank_id, 'X' as country, 'duan' as method, 'ok' as status, false as is_closed, null::date as quotes_resumed_on,
              unnest(['2020-01-31', '2020-02-29']::date[]) as as_of_date, unnest([1, later]::double[]) as premium_bps
          from (values ('flat', 1), ('peer', 3), ('median', 3), ('near', 10.9), ('jumps', 11.1)) as banks (bank_id, later)
      - {input: "ref('fairpremium', 'int_alert_spells')", rows: []}
      - {input: "ref('fairpremium', 'int_banks')", rows: []}
    expect:
      format: csv
      rows: |
        bank_id,as_of_date,alert,previous_premium_bps
        jumps,2020-02-29,peer_jump,1

  - name: each_reason_starts_at_its_threshold_and_closed_banks_are_left_out
    model: watch_list
    given:
      - input: ref('fairpremium', 'int_banks')
        format: sql
        rows: |
          select unnest(['calm', 'watch', 'alarm', 'rise', 'frozen', 'weak', 'run', 'sound', 'shut', 'usual']) as bank_id,
            'X' as country, null::date as member_from, null::date as member_until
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
          usual,open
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
          bank_id,country,fiscal_year,is_member,status,ratio_set,failure_probability_3y,run_share_to_insolvency,equity_to_assets
          weak,X,2020,true,ok,core,0.021,,0.1
          usual,X,2020,true,ok,core,0.02,,0.1
          run,X,2020,true,late,core,0.001,0.99,0
          sound,X,2020,true,ok,core,0.019,1,0.1
      - input: ref('fairpremium', 'int_long_run_views')
        rows: [{country: X, fiscal_year: 2020, span: chosen, closure_rate: 0.01}]
      - {input: "ref('fairpremium', 'int_left_out')", rows: []}
      - {input: "ref('fairpremium', 'int_triggers')", rows: []}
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
        - {bank_id: run, method: accounts, reasons: "no_equity,late,run_risk", is_flagged: true}
        - {bank_id: usual, method: accounts, reasons: "", is_flagged: false}
        - {bank_id: sound, method: accounts, reasons: "", is_flagged: false}
