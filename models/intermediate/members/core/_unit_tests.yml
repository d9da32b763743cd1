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
    expect:
      rows:
        - {bank_id: yearly, fiscal_year_end_month: 3}
        - {bank_id: quarterly, fiscal_year_end_month: 12}
        - {bank_id: given, fiscal_year_end_month: 6}

  - name: a_bank_is_open_supported_closed_late_outside_or_no_longer_reporting
    model: int_fates
    given:
      - input: ref('fairpremium', 'int_exits')
        format: csv
        rows: |
          bank_id,country,is_registered,supported_on,closed_on,left_on,silent_on
          open,X,false,,,,2021-12-31
          aided,X,false,2019-05-01,,,2021-12-31
          shut,X,false,2019-05-01,2020-05-01,,2020-12-31
          shut_since,X,false,,2023-05-01,,2021-12-31
          merged,X,false,,,,2020-12-31
          late,X,false,,,,2020-12-31
          left,X,true,,,2020-07-01,2021-12-31
      - {input: "ref('fairpremium', 'int_late_filers')", rows: [{bank_id: late}]}
      - input: ref('fairpremium', 'int_country_dates')
        rows: [{country: X, sheets_until: 2020-12-31, present_date: 2020-12-31}]
    expect:
      format: csv
      rows: |
        bank_id,present_standing
        open,open
        aided,supported
        shut,closed
        shut_since,closed
        merged,not_reporting
        late,open
        left,not_member

  - name: a_closure_long_before_the_first_sheet_is_that_of_an_earlier_bank
    model: int_exits
    given:
      - {input: "ref('fairpremium', 'int_banks')", rows: [{bank_id: shut}, {bank_id: reborn}]}
      - input: ref('fairpremium', 'int_events')
        format: csv
        rows: |
          bank_id,intervention_date,is_closure
          shut,2020-05-01,true
          reborn,1990-01-01,true
      - input: ref('fairpremium', 'int_reporting')
        rows: [{bank_id: shut, first_date: 2010-12-31}, {bank_id: reborn, first_date: 2010-12-31}]
      - {input: "ref('fairpremium', 'int_country_dates')", rows: []}
    expect:
      rows: [{bank_id: shut, closed_on: 2020-05-01}, {bank_id: reborn, closed_on: null}]
