unit_tests:
  - name: a_bank_is_open_supported_closed_or_no_longer_reporting
    model: int_fates
    given:
      - input: ref('fairpremium', 'int_banks')
        format: sql
        rows: |
          select unnest(['open', 'aided', 'shut', 'merged', 'reborn']) as bank_id, 'X' as country
      - input: ref('fairpremium', 'int_events')
        format: csv
        rows: |
          bank_id,intervention_date,is_closure
          aided,2019-05-01,false
          shut,2019-05-01,false
          shut,2020-05-01,true
          reborn,1990-01-01,true
      - input: ref('fairpremium', 'int_reporting')
        format: csv
        rows: |
          bank_id,first_date,last_sheet_date,months_between_sheets
          open,2010-12-31,2020-12-31,12
          aided,2010-12-31,2020-12-31,12
          shut,2010-12-31,2019-12-31,12
          merged,2010-12-31,2019-12-31,12
          reborn,2010-12-31,2020-12-31,12
      - input: ref('fairpremium', 'int_country_dates')
        format: csv
        rows: |
          country,sheets_until,present_date
          X,2020-12-31,2020-12-31
    expect:
      format: csv
      rows: |
        bank_id,present_standing
        open,open
        aided,supported
        shut,closed
        merged,not_reporting
        reborn,open
