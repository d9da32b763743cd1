unit_tests:
  - name: debt_is_liabilities_less_acceptances_and_must_be_positive
    model: int_balance_sheets
    overrides: &defaults
      vars:
        debt_basis: liabilities
        volatility_window_months: 12
        min_returns: 30
        max_balance_sheet_age_months: 15
        closed_day_min_banks: 3
        closed_day_share: 0.8
        long_gap_days: 14
        sparse_gap_days: 4
        share_change_tolerance: 0.02
        stale_share: 0.5
        thin_share: 0.2
        short_window_years: 0.5
        share_issue_rise: 0.25
        max_equity_to_debt: 3
        max_price_to_book: 6
        near_zero_equity: 0.005
        padding_repeats: 5
        dropped_share: 0.1
    given: &sheets
      - {input: "ref('fairpremium', 'int_banks')", rows: [{bank_id: A, fiscal_year_end_month: 12}]}
      - input: ref('fairpremium', 'stg_balance_sheets')
        format: csv
        rows: |
          bank_id,sheet_date,total_liabilities,acceptances,total_deposits
          A,2019-12-31,100,10,70
          A,2020-12-31,0,,
    expect:
      rows: [{sheet_date: 2019-12-31, debt: 90}]

  - name: debt_can_be_deposits
    model: int_balance_sheets
    overrides: {vars: {debt_basis: deposits}}
    given: *sheets
    expect:
      rows: [{sheet_date: 2019-12-31, debt: 70}]

  - name: quotes_need_a_positive_cap_and_repeat_across_the_years_end
    model: int_quotes
    given:
      - {input: "ref('fairpremium', 'int_banks')", rows: [{bank_id: A}]}
      - {input: "ref('fairpremium', 'int_quote_faults')", rows: []}
      - input: ref('fairpremium', 'int_given_quotes')
        rows:
          - {bank_id: A, fiscal_year: 2020, n_usable: 1, dates: "[2020-03-31]", market_caps: "[5]"}
          - bank_id: A
            fiscal_year: 2021
            n_usable: 1
            dates: "[2020-04-01, 2020-04-02, 2020-04-03, 2020-04-06]"
            market_caps: "[0, -1, NULL, 5]"
    expect:
      rows:
        - {fiscal_year: 2020, dates: "[2020-03-31]", repeats: "[]"}
        - {fiscal_year: 2021, dates: "[2020-04-06]", repeats: "[{quote_date: 2020-04-06, previous_date: 2020-03-31}]"}

  - name: a_date_is_closed_when_four_fifths_of_three_or_more_banks_repeat
    model: int_calendar
    overrides: *defaults
    given:
      - {input: "ref('fairpremium', 'int_repeats')", rows: []}
      - input: ref('fairpremium', 'int_quoted_dates')
        format: csv
        rows: |
          country,quote_date,n_quoted,n_repeats
          X,2020-01-01,5,4
          X,2020-01-02,4,3
          X,2020-01-03,2,2
          X,2020-01-04,3,3
    expect:
      rows:
        - {quote_date: 2020-01-01, is_open: false, n_open_dates: 0}
        - {quote_date: 2020-01-02, is_open: true, n_open_dates: 1}
        - {quote_date: 2020-01-03, is_open: true, n_open_dates: 2}
        - {quote_date: 2020-01-04, is_open: false, n_open_dates: 2}

  - name: the_sheet_is_the_latest_by_the_fiscal_years_end
    model: int_year_sheets
    given:
      - {input: "ref('fairpremium', 'int_observed_years')", rows: [{bank_id: A, fiscal_year: 2020}]}
      - {input: "ref('fairpremium', 'int_banks')", rows: [{bank_id: A, country: X, fiscal_year_end_month: 3}]}
      - {input: "ref('fairpremium', 'int_countries')", rows: [{country: X}]}
      - {input: "ref('fairpremium', 'stg_country_years')", rows: []}
      - {input: "ref('fairpremium', 'int_fates')", rows: []}
      - input: ref('fairpremium', 'int_balance_sheets')
        rows:
          - {bank_id: A, sheet_date: 2019-12-31, debt: 1}
          - {bank_id: A, sheet_date: 2020-03-31, debt: 2, total_deposits: 1.5}
          - {bank_id: A, sheet_date: 2020-06-30, debt: 3}
    expect:
      rows: [{debt: 2, insured_amount: 1.5, insured_basis: deposits}]

  - name: shares_that_have_stopped_trading_do_not_close_a_date
    model: int_calendar
    given:
      - input: ref('fairpremium', 'int_quoted_dates')
        rows:
          - {country: X, quote_date: 2020-01-01, n_quoted: 5, n_repeats: 4}
          - {country: X, quote_date: 2020-01-02, n_quoted: 5, n_repeats: 4}
      - input: ref('fairpremium', 'int_repeats')
        format: sql
        rows: |
          select 'X' as country, date '2020-01-02' as quote_date, true as has_stopped from range(4)
    expect:
      format: csv
      rows: |
        quote_date,is_open
        2020-01-01,false
        2020-01-02,true

  - name: only_a_market_that_is_no_five_day_one_gets_its_own_trading_year
    model: int_calendar
    overrides: {vars: {trading_days: auto, closed_day_min_banks: 3, long_gap_days: 14}}
    given:
      - {input: "ref('fairpremium', 'int_repeats')", rows: []}
      - input: ref('fairpremium', 'int_quoted_dates')
        format: sql
        rows: |
          select country, date '2020-01-06' + days::int as quote_date, 1 as n_quoted, 0 as n_repeats
          from (values ('five', 0), ('five', 1), ('five', 2), ('five', 3), ('five', 4), ('thin', 0), ('thin', 7),
              ('six', 0), ('six', 1), ('six', 2), ('six', 3), ('six', 4), ('six', 5), ('six', 7)) as dates (country, days)
    expect:
      format: csv
      rows: |
        country,trading_days
        five,252
        five,252
        five,252
        five,252
        five,252
        thin,252
        thin,252
        six,252
        six,252
        six,252
        six,252
        six,252
        six,252
        six,313.07142857142856

  - name: the_largest_holder_gives_the_class_and_an_unknown_stake_is_never_widely_held
    model: int_registers
    given:
      - input: ref('fairpremium', 'int_holdings')
        format: csv
        rows: |
          bank_id,holder,owner_type,share_pct
          half,a,state,50
          half,b,family,30
          edge,a,family,20
          float,a,dispersed,95
          float,b,financial,5
          gap,a,state,
          gap,b,financial,3
          controlled,a,state,60
          controlled,b,family,
          only_float,a,dispersed,30
    expect:
      format: csv
      rows: |
        bank_id,ownership_class,ownership_band
        half,state,20_to_50
        edge,widely_held,5_to_20
        float,widely_held,widely5
        gap,unknown,unknown
        controlled,state,above_50
        only_float,unknown,unknown

  - name: holders_who_report_separately_keep_their_stakes_and_their_lines_add_up
    model: int_holdings
    overrides: {vars: {holders_report: separately}}
    given:
      - input: ref('fairpremium', 'stg_ownership')
        format: csv
        rows: |
          bank_id,valid_from,owner_name,owner_type,share_pct
          A,2021-03-15,Treasury,state,35
          A,2021-03-15,TREASURY,state,25
          A,2021-06-02,Fund,financial,6
          A,2021-11-19,Treasury,state,0
    expect:
      format: csv
      rows: |
        valid_from,holder,share_pct
        2021-03-15,treasury,60
        2021-06-02,treasury,60
        2021-06-02,fund,6
        2021-11-19,treasury,0
        2021-11-19,fund,6

  - name: a_flat_price_is_no_repeat_on_a_day_with_a_volume_of_its_own
    model: int_quotes
    given:
      - {input: "ref('fairpremium', 'int_banks')", rows: [{bank_id: A}]}
      - {input: "ref('fairpremium', 'int_quote_faults')", rows: []}
      - input: ref('fairpremium', 'int_given_quotes')
        rows:
          - bank_id: A
            fiscal_year: 2020
            n_usable: 4
            least_volume: 700
            most_volume: 900
            dates: "[2020-04-01, 2020-04-02, 2020-04-03, 2020-04-06]"
            market_caps: "[5, 5, 5, 5]"
            volumes: "[900, 700, 700, 0]"
    expect:
      rows:
        - repeats: "[{quote_date: 2020-04-03, previous_date: 2020-04-02}, {quote_date: 2020-04-06, previous_date: 2020-04-03}]"
