unit_tests:
  - name: fiscal_year_follows_yearly_sheets_unless_given
    model: int_banks
    given:
      - input: ref('fairpremium', 'stg_banks')
        rows: [{bank_id: yearly}, {bank_id: quarterly}, {bank_id: given, fiscal_year_end_month: 6}]
      - input: ref('fairpremium', 'stg_balance_sheets')
        format: csv
        rows: |
          bank_id,sheet_date
          yearly,2020-03-31
          yearly,2021-03-31
          quarterly,2020-03-31
          quarterly,2020-06-30
          given,2020-03-31
      - {input: "ref('fairpremium', 'stg_market_data')", rows: []}
    expect:
      rows:
        - {bank_id: yearly, fiscal_year_end_month: 3}
        - {bank_id: quarterly, fiscal_year_end_month: 12}
        - {bank_id: given, fiscal_year_end_month: 6}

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
