models:
  - name: intervention_notice
    description: >-
      How much notice the monitor gave of each intervention. One row per `bank_id`, `method`, `band`.
    data_tests:
      - holds:
          name: intervention_notice_rules
          arguments:
            key: [bank_id, method, band]
            may_be_empty:
              always: [alert_date]
              alert_date is null: [days_notice]
            rules:
              - days_notice > 0
            equals:
              days_notice: intervention_date - alert_date
            ties_to:
              parent: |
                premium_monitor join (select bank_id, intervention_date from int_interventions) using (bank_id)
                where status = 'ok' and intervention_date - as_of_date between 1 and {{ assumption('alert_horizon_days') }}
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
