models:
  - name: input_checks
    description: >-
      Figures in the input that look wrong, each with its remedy. One row per finding. `bank_id` is null where it is about
      a whole period or country.
    data_tests:
      - holds:
          name: input_checks_rules
          arguments:
            may_be_empty:
              always: [bank_id, country]
            rules:
              - touches_answer or severity != 'error'
            ties_to:
              parent: |
                (
                  select check_name from int_weighed_findings union all select check_name from int_timing_findings
                  union all select 'quote_jump' from int_quote_findings union all select check_name from int_repair_findings
                  union all select check_name from int_control_findings union all select check_name from int_range_findings
                  union all select check_name from int_scale_findings union all select check_name from int_empty_findings
                  union all select check_name from int_owner_findings union all select check_name from int_guess_findings
                  union all select check_name from int_gap_findings union all select check_name from int_record_findings
                  union all select check_name from int_setting_findings
                )
              by: [check_name]
              totals:
                count(*): count(*)
    columns:
      - {name: check_name, data_type: varchar, description: '{{ doc("check_name") }}'}
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: table_name, data_type: varchar, description: '{{ doc("table_name") }}'}
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: date, data_type: date, description: '{{ doc("finding_date") }}'}
      - {name: finding, data_type: varchar, description: '{{ doc("finding") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: touches_answer, data_type: boolean, description: '{{ doc("touches_answer") }}'}
