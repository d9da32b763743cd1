models:
  - name: intervention_notice
    description: >-
      How much notice the monitor gave of each intervention, by each method and by the loan book (the method `loan_book`). The
      put shrinks when equity is nearly gone, so read the first alert and the rank beside the alert that stood at the end. One row per `bank_id`, `method`, `band`.
    data_tests:
      - holds:
          name: intervention_notice_rules
          arguments:
            key: [bank_id, method, band]
            may_be_empty:
              always: [alert_date, first_alert_date, best_rank]
              first_alert_date is null: [days_since_first_alert]
              alert_date is null: [days_notice]
            rules:
              - days_notice > 0
              - months_in_alert between 0 and 25
              - (months_in_alert = 0) = (first_alert_date is null)
              - best_rank >= 1
            equals:
              days_notice: intervention_date - alert_date
              days_since_first_alert: intervention_date - first_alert_date
            ties_to:
              parent: |
                ({{ alert_readings('premium_monitor') }}) join (select bank_id, intervention_date from int_interventions) using (bank_id)
                where intervention_date - as_of_date between 1 and {{ assumption('alert_horizon_days') }}
              by: [bank_id, method]
              totals:
                min(intervention_date - last_reading_date): min(intervention_date - as_of_date)
                count(*): max(2)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: band, data_type: varchar, description: '{{ doc("band") }}'}
      - {name: intervention_date, data_type: date, description: '{{ doc("intervention_date") }}'}
      - {name: last_reading_date, data_type: date, description: '{{ doc("last_reading_date") }}'}
      - {name: alert_date, data_type: date, description: '{{ doc("alert_date") }}'}
      - {name: days_notice, data_type: bigint, description: '{{ doc("days_notice") }}'}
      - {name: is_at_least, data_type: boolean, description: '{{ doc("is_at_least") }}'}
      - {name: first_alert_date, data_type: date, description: '{{ doc("first_alert_date") }}'}
      - {name: days_since_first_alert, data_type: bigint, description: '{{ doc("days_since_first_alert") }}'}
      - {name: is_first_alert_at_least, data_type: boolean, description: '{{ doc("is_first_alert_at_least") }}'}
      - {name: months_in_alert, data_type: bigint, description: '{{ doc("months_in_alert") }}'}
      - {name: best_rank, data_type: bigint, description: '{{ doc("best_rank") }}'}
