models:
  - name: country_risk_index
    description: >-
      The monitor's premiums by country. One row per `country`, `as_of_date`, `method`.
    data_tests:
      - holds:
          name: country_risk_index_rules
          arguments:
            key: [country, as_of_date, method]
            may_be_empty:
              always: [debt_weighted_premium_bps, median_loan_book_bps]
            rules:
              - mean_premium_bps between 0 and 10000
              - share_above_alarm <= share_above_watch
              - debt_weighted_premium_bps between 0 and 10000
            ties_to:
              parent: |
                premium_monitor
                left join (select country, as_of_date, method, debt_weighted_premium_bps as converted from country_risk_index) using (country, as_of_date, method)
                where status = 'ok' and not is_closed group by all
              by: [country, as_of_date, method]
              figures:
                n_banks: count(*)
                mean_premium_bps: avg(premium_bps)
                median_premium_bps: median(premium_bps)
                median_loan_book_bps: median(loan_book_premium_bps)
                share_above_watch: count(*) filter (annual_premium_bps >= {{ assumption('watch_bps') }}) / count(*)
                share_above_alarm: count(*) filter (annual_premium_bps >= {{ assumption('alarm_bps') }}) / count(*)
                debt_weighted_premium_bps: if(count(distinct coalesce(currency, '')) = 1, weighted_avg(premium_bps, debt), max(converted))
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: as_of_date, data_type: date, description: '{{ doc("as_of_date") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: debt_weighted_premium_bps, data_type: double, description: '{{ doc("debt_weighted_premium_bps") }}'}
      - {name: share_above_watch, data_type: double, description: '{{ doc("share_above_watch") }}'}
      - {name: share_above_alarm, data_type: double, description: '{{ doc("share_above_alarm") }}'}
      - {name: median_loan_book_bps, data_type: double, description: '{{ doc("median_loan_book_bps") }}'}
