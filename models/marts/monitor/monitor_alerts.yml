models:
  - name: monitor_alerts
    description: >-
      Readings at which a bank rose through a band or jumped against its peers. One row per `bank_id`, `as_of_date`,
      `method`, `alert`.
    data_tests:
      - holds:
          name: monitor_alerts_rules
          arguments:
            key: [bank_id, as_of_date, method, alert]
            may_be_empty:
              always: [ended_on]
              alert != 'peer_jump': [previous_premium_bps]
            rules:
              - premium_bps > previous_premium_bps
              - ended_on > as_of_date
            ties_to:
              parent: int_alert_spells where method != 'loan_book'
              by: []
              totals:
                count(*) filter (alert != 'peer_jump'): count(*)
                sum(premium_bps) filter (alert != 'peer_jump'): sum(premium_bps)
                sum(previous_premium_bps) filter (alert != 'peer_jump'): sum(previous_premium_bps)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: as_of_date, data_type: date, description: '{{ doc("as_of_date") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: alert, data_type: varchar, description: '{{ doc("alert") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: previous_premium_bps, data_type: double, description: '{{ doc("previous_premium_bps") }}'}
      - {name: ended_on, data_type: date, description: '{{ doc("ended_on") }}'}
