models:
  - name: monitor_performance
    description: >-
      Notice given against false alarms; empty if no monitored bank was intervened. One row per `method`, `band`.
    data_tests:
      - holds:
          name: monitor_performance_rules
          arguments:
            key: [method, band]
            may_be_empty:
              n_warned = 0: [median_days_notice]
              n_true_alerts + n_false_alerts = 0: [false_alarm_rate]
            rules:
              - false_alarm_rate between 0 and 1
              - n_true_alerts + n_false_alerts <= n_alerts
            equals:
              false_alarm_rate: n_false_alerts / nullif(n_true_alerts + n_false_alerts, 0)
            ties_to:
              parent: intervention_notice group by all
              by: [method, band]
              figures:
                n_intervened: count(*)
                n_warned: count(days_notice)
                median_days_notice: median(days_notice)
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: band, data_type: varchar, description: '{{ doc("band") }}'}
      - {name: n_intervened, data_type: bigint, description: '{{ doc("n_intervened") }}'}
      - {name: n_warned, data_type: bigint, description: '{{ doc("n_warned") }}'}
      - {name: median_days_notice, data_type: double, description: '{{ doc("median_days_notice") }}'}
      - {name: n_alerts, data_type: bigint, description: '{{ doc("n_alerts") }}'}
      - {name: n_true_alerts, data_type: bigint, description: '{{ doc("n_true_alerts") }}'}
      - {name: n_false_alerts, data_type: bigint, description: '{{ doc("n_false_alerts") }}'}
      - {name: false_alarm_rate, data_type: double, description: '{{ doc("false_alarm_rate") }}'}
