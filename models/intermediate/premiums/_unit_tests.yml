unit_tests:
  - name: steps_count_open_dates_until_the_gap_is_long
    model: int_returns
    overrides: &defaults
      vars:
        debt_basis: liabilities
        debt_path: year_end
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
    given:
      - {input: "ref('fairpremium', 'stg_excluded_days')", rows: []}
      - &bank {input: "ref('fairpremium', 'int_banks')", rows: [{bank_id: A, country: X, fiscal_year_end_month: 12}]}
      - {input: "ref('fairpremium', 'int_observed_years')", rows: [{bank_id: A, fiscal_year: 2020, n_closed_day_quotes: 1}]}
      - input: ref('fairpremium', 'int_calendar')
        format: sql
        rows: |
          select 'X' as country, date '2020-01-02' + n::int as quote_date, n not in (1, 3, 4, 10, 11) as is_open,
              count(*) filter (is_open) over (order by n) as n_open_dates, 252 as trading_days
          from range(30) as days (n)
      - input: ref('fairpremium', 'int_quotes')
        rows:
          - bank_id: A
            country: X
            fiscal_year: 2020
            n_quotes: 4
            dates: "[2020-01-02, 2020-01-03, 2020-01-16, 2020-01-31]"
            market_caps: "[10, 10, 11, 12]"
    expect:
      rows:
        - dates: "[2020-01-02, 2020-01-16, 2020-01-31]"
          steps: "[NULL, 0.03571428571428571, 0.04106776180698152]"  # 9 / 252, and 15 / 365.25

  - name: announcements_and_share_changes_drop_a_return_but_not_its_quotes
    model: int_returns
    overrides: *defaults
    given:
      - {input: "ref('fairpremium', 'stg_excluded_days')", rows: [{bank_id: A, quote_date: 2020-01-02}]}
      - *bank
      - {input: "ref('fairpremium', 'int_observed_years')", rows: [{bank_id: A, fiscal_year: 2020, n_closed_day_quotes: 0}]}
      - input: ref('fairpremium', 'int_calendar')
        format: sql
        rows: |
          select 'X' as country, date '2020-01-01' + n::int as quote_date, true as is_open, n as n_open_dates,
              250 as trading_days
          from range(5) as days (n)
      - input: ref('fairpremium', 'int_quotes')
        rows:
          - bank_id: A
            country: X
            fiscal_year: 2020
            n_quotes: 5
            dates: "[2020-01-01, 2020-01-02, 2020-01-03, 2020-01-04, 2020-01-05]"
            market_caps: "[100, 150, 154, 156, 200]"
            prices: "[10, 15, 15, 15, NULL]"
    expect:
      rows:
        - steps: "[NULL, NULL, NULL, 0.004, 0.004]"
          excluded_dates: "[2020-01-02]"
          share_change_dates: "[2020-01-03]"
          rise_dates: "[2020-01-05]"

  - name: a_window_ends_at_its_last_quote_and_leaves_out_the_return_into_it
    model: int_year_windows
    overrides: *defaults
    given: &returns
      - {input: "ref('fairpremium', 'int_padding')", rows: []}
      - input: ref('fairpremium', 'int_returns')
        format: csv
        rows: |
          bank_id,fiscal_year,n_quotes,final_date,dates,market_caps,steps
          daily,2020,4,2020-09-15,"[2020-01-02, 2020-09-10, 2020-09-11, 2020-09-15]","[9, 8, 8, 6]","[1, 1, 1, 1]"
          weekly,2020,4,2020-12-22,"[2020-12-01, 2020-12-08, 2020-12-15, 2020-12-22]","[9, 8, 8, 5]","[NULL, 1, 1, 1]"
    expect:
      format: csv
      rows: |
        bank_id,valuation_date,equity_value,n_returns,n_zero_returns,is_sparse
        daily,2020-09-15,6,3,1,false
        weekly,2020-12-22,5,3,1,true

  - name: a_shorter_volatility_window_keeps_the_last_months
    model: int_year_windows
    overrides: {vars: {volatility_window_months: 6}}
    given: *returns
    expect:
      rows:
        - {bank_id: daily, first_date: 2020-09-10, n_returns: 2}
        - {bank_id: weekly, first_date: 2020-12-01, n_returns: 3}

  - name: each_status_and_warning_starts_just_past_its_threshold
    model: int_bank_years
    overrides: *defaults
    given:
      - {input: "ref('fairpremium', 'int_banks')", rows: []}
      - input: ref('fairpremium', 'int_observed_years')
        format: sql
        rows: |
          select
              'A' as bank_id, year::int as fiscal_year, 1 as n_quotes, null::date as last_quote_date,
              null::date as summary_date, null::double as summary_equity, null::double as summary_volatility,
              null::boolean as is_summary_complete, 0 as n_closed_day_quotes
          from range(1, 9) as years (year)
      - input: ref('fairpremium', 'int_year_windows')
        format: csv
        rows: |
          bank_id,fiscal_year,first_date,valuation_date,n_returns,n_zero_returns,n_unexplained_rises,equity_value,quote_currency
          A,1,2020-01-02,2020-12-31,30,6,0,10,USD
          A,2,2020-01-02,2020-12-31,30,0,0,10,USD
          A,3,2020-01-02,2020-12-31,29,0,0,10,USD
          A,4,2020-01-02,2020-12-31,30,16,0,10,USD
          A,5,2020-01-02,2020-12-31,30,0,0,10,EUR
          A,6,2020-07-03,2020-12-31,30,15,1,0.4,USD
          A,7,2020-01-02,2020-12-31,30,0,0,301,USD
          A,8,2020-01-02,2020-12-31,30,0,0,61,USD
      - {input: "ref('fairpremium', 'int_calendar')", rows: []}
      - input: ref('fairpremium', 'int_duan_fits')
        format: csv
        rows: |
          bank_id,fiscal_year,choice,n_returns,n_zero_returns,variance_ratio,variance_ratio_z,n_near_largest
          A,1,none,30,6,1.3,9,4
          A,2,none,30,0,9,2.5,1
          A,3,none,29,0,,,
          A,4,none,30,16,,,
          A,5,none,30,0,1.31,2.51,5
          A,6,none,30,15,,,
          A,7,none,30,0,,,
          A,8,none,30,0,,,
      - input: ref('fairpremium', 'int_window_terms')
        format: sql
        rows: |
          select 'A' as bank_id, unnest([1, 7, 8]) as fiscal_year, 252 as trading_days, 100 as reported_debt,
              date '2020-12-31' as reported_on, unnest([80.5, 79, 100]) as lowest_debt, unnest([119.5, 100, 121]) as highest_debt,
              unnest([null, null, [3]]) as event_days
      - input: ref('fairpremium', 'int_year_sheets')
        format: csv
        rows: |
          bank_id,fiscal_year,sheet_date,debt,book_equity,currency
          A,1,2019-09-30,100,,USD
          A,2,2019-09-29,100,,USD
          A,3,2020-12-31,100,,USD
          A,4,2020-12-31,100,,USD
          A,5,2020-12-31,100,,USD
          A,6,2020-12-31,100,,USD
          A,7,2020-12-31,100,,USD
          A,8,2020-12-31,100,10,USD
    expect:
      rows:
        - {fiscal_year: 1, window_status: ok, window_warnings: ""}
        - {fiscal_year: 2, window_status: no_balance_sheet, window_warnings: ""}
        - {fiscal_year: 3, window_status: too_few_returns, window_warnings: ""}
        - {fiscal_year: 4, window_status: stale_quotes, window_warnings: thin_trading}
        - {fiscal_year: 5, window_status: currency_mismatch, window_warnings: "smoothed_prices,price_limit"}
        - fiscal_year: 6
          window_status: ok
          window_warnings: thin_trading,short_window,possible_share_issue,equity_near_zero
        - {fiscal_year: 7, window_status: ok, window_warnings: "implausible_leverage,debt_moved"}
        - {fiscal_year: 8, window_status: ok, window_warnings: "implausible_leverage,debt_moved,event_in_window"}

  - name: ownership_follows_the_largest_holder_of_the_latest_register
    model: int_ownership
    given:
      - input: ref('fairpremium', 'int_banks')
        rows: [{bank_id: sold}, {bank_id: edge}, {bank_id: float}, {bank_id: silent}]
      - input: ref('fairpremium', 'int_year_sheets')
        format: csv
        rows: |
          bank_id,fiscal_year,year_end
          sold,2019,2019-12-31
          sold,2020,2020-12-31
          edge,2020,2020-12-31
          float,2020,2020-12-31
          silent,2020,2020-12-31
      - input: ref('fairpremium', 'int_registers')
        format: csv
        rows: |
          bank_id,valid_from,largest_type,largest_stake_pct,ownership_class,ownership_band
          sold,0001-01-01,state,50,state,20_to_50
          sold,2020-06-01,company,51,company,above_50
          edge,0001-01-01,family,20,widely_held,5_to_20
          float,0001-01-01,financial,5,widely_held,widely5
    expect:
      format: csv
      rows: |
        bank_id,fiscal_year,ownership_class,ownership_band,is_group_affiliated,opening_ownership_class
        sold,2019,state,20_to_50,false,state
        sold,2020,company,above_50,true,state
        edge,2020,widely_held,5_to_20,false,widely_held
        float,2020,widely_held,widely5,false,widely_held
        silent,2020,unknown,unknown,,unknown
