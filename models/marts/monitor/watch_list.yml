models:
  - name: watch_list
    description: >-
      Every bank still in business, with the reasons to watch it: by the market if it is listed, and by its accounts.
      One row per `bank_id`.
    data_tests:
      - holds:
          name: watch_list_rules
          arguments:
            key: [bank_id]
            may_be_empty:
              always: [premium_low_bps, premium_high_bps, previous_premium_bps, loan_book_premium_bps, accounts_status,
                fair_rate_bps, marked_capital_ratio, run_share_to_insolvency, run_share_at_book, reading_date]
              not contains(reasons, 'own_trigger'): [triggers]
              reading_date is null: [reading_bps]
              previous_reading_bps is null: [previous_reading_date]
              previous_reading_date is null: [previous_reading_bps]
              method = 'accounts': [premium_bps, annual_premium_bps, distance_to_default]
              accounts_status is null: [failure_probability_1y, failure_probability_3y, drivers]
            rules:
              - premium_bps between 0 and 10000
              - is_flagged or coalesce(accounts_status, '') not in ('incomplete', 'late')
              - risk_rank >= 1
            ties_to:
              parent: |
                (from int_market_views where is_recent) as market
                full join (
                  select member_risk.* from member_risk join int_country_dates using (country) where is_member and fiscal_year >= latest_year
                  qualify fiscal_year = max(fiscal_year) over (partition by bank_id)
                ) using (bank_id)
                semi join (select bank_id from int_fates where {{ is_in_business('present_standing') }}) using (bank_id)
              by: []
              sums: [premium_low_bps, premium_high_bps, previous_premium_bps, distance_to_default, loan_book_premium_bps,
                failure_probability_1y, failure_probability_3y, fair_rate_bps, marked_capital_ratio, run_share_to_insolvency,
                run_share_at_book, reading_bps, previous_reading_bps]
              totals:
                count(*) filter (method != 'accounts' or accounts_status is not null): count(*)
                sum(premium_bps): sum(coalesce(market.premium_bps, fair_rate_bps))
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("watch_method") }}'}
      - {name: risk_rank, data_type: bigint, description: '{{ doc("risk_rank") }}'}
      - {name: is_flagged, data_type: boolean, description: '{{ doc("is_flagged") }}'}
      - {name: reasons, data_type: varchar, description: '{{ doc("reasons") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: premium_low_bps, data_type: double, description: '{{ doc("premium_low_bps") }}'}
      - {name: premium_high_bps, data_type: double, description: '{{ doc("premium_high_bps") }}'}
      - {name: previous_premium_bps, data_type: double, description: '{{ doc("previous_premium_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("warnings") }}'}
      - {name: intervention_status, data_type: varchar, description: '{{ doc("intervention_status") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("present_standing") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
      - {name: loan_book_premium_bps, data_type: double, description: '{{ doc("loan_book_premium_bps") }}'}
      - {name: accounts_status, data_type: varchar, description: '{{ doc("accounts_status") }}'}
      - {name: failure_probability_1y, data_type: double, description: '{{ doc("failure_probability_1y") }}'}
      - {name: failure_probability_3y, data_type: double, description: '{{ doc("failure_probability_3y") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("fair_rate_bps") }}'}
      - {name: marked_capital_ratio, data_type: double, description: '{{ doc("marked_capital_ratio") }}'}
      - {name: run_share_to_insolvency, data_type: double, description: '{{ doc("run_share_to_insolvency") }}'}
      - {name: run_share_at_book, data_type: double, description: '{{ doc("run_share_at_book") }}'}
      - {name: drivers, data_type: varchar, description: '{{ doc("drivers") }}'}
      - {name: reading_date, data_type: date, description: '{{ doc("reading_date") }}'}
      - {name: reading_bps, data_type: double, description: '{{ doc("reading_bps") }}'}
      - {name: previous_reading_date, data_type: date, description: '{{ doc("previous_reading_date") }}'}
      - {name: previous_reading_bps, data_type: double, description: '{{ doc("previous_reading_bps") }}'}
      - {name: triggers, data_type: varchar, description: '{{ doc("triggers") }}'}
