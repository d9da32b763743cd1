unit_tests:
  - name: a_control_total_is_grave_only_in_the_latest_year_and_beyond_a_tenth
    model: int_control_findings
    given:
      - input: ref('fairpremium', 'int_member_years')
        format: csv
        rows: |
          country,fiscal_year,is_latest,is_member,insured_amount,local_per_unit
          close,2020,true,true,100,1
          off,2020,true,true,100,1
          far,2020,true,true,100,1
          far,2019,false,true,100,1
      - input: ref('fairpremium', 'stg_schemes')
        format: csv
        rows: |
          country,year,insured_amount
          close,2020,100.5
          off,2020,105
          far,2020,150
          far,2019,150
    expect:
      rows:
        - {country: "off", touches_answer: true, is_grave: false}
        - {country: far, touches_answer: true, is_grave: true}
        - {country: far, touches_answer: false, is_grave: false}

  - name: a_tenfold_fall_is_a_finding_only_if_it_is_soon_undone
    model: int_quote_findings
    given:
      - input: ref('fairpremium', 'int_quotes')
        format: sql
        rows: |
          select 'X' as country, bank_id, list({'quote_date': day::date, 'previous_date': day::date - 1, 'leap': leap}) as leaps
          from (values ('crash', '2020-03-03', 0.1), ('slip', '2020-03-03', 0.1), ('slip', '2020-03-06', 10),
              ('pence', '2020-03-03', 100)) as moves (bank_id, day, leap)
          group by bank_id
    expect:
      rows:
        - {bank_id: slip, quote_date: 2020-03-03, last_date: 2020-03-05}
        - {bank_id: pence, quote_date: 2020-03-03, last_date: null}

  - name: each_figure_outside_its_range_is_named
    model: int_range_findings
    given:
      - {input: "ref('fairpremium', 'int_banks')", rows: [{bank_id: A, country: X}]}
      - {input: "ref('fairpremium', 'int_country_dates')", rows: []}
      - {input: "ref('fairpremium', 'int_reporting')", rows: [{bank_id: A, last_quote_date: 2020-12-31}]}
      - input: ref('fairpremium', 'stg_balance_sheets')
        rows: [{bank_id: A, sheet_date: 2020-12-31, total_assets: 1000, total_liabilities: 900, total_deposits: 0.9}]
      - input: ref('fairpremium', 'stg_equity_summaries')
        rows: [{bank_id: A, valuation_date: 2020-12-31, equity_volatility: 35}]
      - {input: "ref('fairpremium', 'stg_ratings')", rows: [{bank_id: A, valid_from: 2020-12-31, spread_bps: 700}]}
      - input: ref('fairpremium', 'stg_ownership')
        rows: [{bank_id: A, share_pct: 60}, {bank_id: A, share_pct: 70}]
      - input: ref('fairpremium', 'stg_schemes')
        rows: [{country: X, year: 2019, official_premium_bps: 5}, {country: X, year: 2020, official_premium_bps: 800}]
    expect:
      rows:
        - {table_name: balance_sheets, finding: "total_deposits / total_liabilities is 0.001, below 0.002"}
        - {table_name: equity_summaries, finding: "equity_volatility is 35, above 4"}
        - {table_name: ownership, finding: "the sum of share_pct is 130, above 100.5"}
        - {table_name: schemes, finding: "official_premium_bps is 800, above 500"}
