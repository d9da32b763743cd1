unit_tests:
  - name: a_reading_uses_the_newest_sheet_that_is_public
    model: int_monitor_windows
    overrides: {vars: {max_balance_sheet_age_months: 15}}
    given:
      - input: ref('fairpremium', 'int_monitor_totals')
        format: csv
        rows: |
          bank_id,as_of_date,valuation_date
          A,2020-01-31,2020-01-31
          A,2020-02-29,2020-02-28
          A,2020-03-31,2020-03-31
          A,2021-04-30,2021-04-30
      - input: ref('fairpremium', 'int_balance_sheets')
        format: csv
        rows: |
          bank_id,sheet_date,public_on,debt
          A,2019-12-31,2020-02-29,2
          A,2019-09-30,2020-03-15,1
    expect:
      rows:
        - {as_of_date: 2020-01-31, debt: null}
        - {as_of_date: 2020-02-29, debt: 2}
        - {as_of_date: 2020-03-31, debt: 2}
        - {as_of_date: 2021-04-30, debt: null}

  - name: an_alert_stands_until_a_priced_reading_is_below_the_band
    model: int_alert_spells
    given:
      - input: ref('fairpremium', 'int_alert_bands')
        format: sql
        rows: select 'watch' as band, 20 as band_bps
      - input: ref('fairpremium', 'premium_monitor')
        format: csv
        rows: |
          bank_id,method,as_of_date,status,annual_premium_bps,is_closed
          A,duan,2020-01-31,ok,5,false
          A,duan,2020-02-29,ok,20,false
          A,duan,2020-03-31,stale_quotes,,false
          A,duan,2020-04-30,ok,30,false
          A,duan,2020-05-31,ok,19,false
          A,duan,2020-06-30,ok,50,false
          A,duan,2020-07-31,ok,900,true
    expect:
      rows:
        - {started_on: 2020-02-29, last_above_on: 2020-04-30, ended_on: 2020-05-31}
        - {started_on: 2020-06-30, last_above_on: 2020-06-30, ended_on: null}
