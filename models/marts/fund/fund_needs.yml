models:
  - name: fund_needs
    description: >-
      What today's fund must hold, at three levels of confidence, under each view and under other assumptions. One row
      per `country`, `view`, `scenario`.
    data_tests:
      - holds:
          name: fund_needs_rules
          arguments:
            key: [country, view, scenario]
            may_be_empty:
              always: [first_record_year, closure_rate, n_members_affected, need_p99_ratio, available]
            rules:
              - need_p90 <= need_p95 and need_p95 <= need_p99
            ties_to:
              parent: int_fund_views join int_view_losses using (fiscal_year, fingerprint) join (select country, insured_amount, fund_balance_year from int_opening_funds) using (country)
              by: [country, view, scenario]
              same: [fiscal_year, horizon_years, first_record_year, closure_rate, n_members_affected]
              figures:
                need_p99: losses.horizons[horizon_years].p99
                need_p99_ratio: losses.horizons[horizon_years].p99 / nullif(insured_amount, 0)
                available is null: fund_balance_year is null
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: view, data_type: varchar, description: '{{ doc("view") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("need_scenario") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: horizon_years, data_type: integer, description: '{{ doc("horizon_years") }}'}
      - {name: first_record_year, data_type: integer, description: '{{ doc("first_record_year") }}'}
      - {name: closure_rate, data_type: double, description: '{{ doc("closure_rate") }}'}
      - {name: n_members_affected, data_type: bigint, description: '{{ doc("n_members_affected") }}'}
      - {name: need_p90, data_type: double, description: '{{ doc("need_p90") }}'}
      - {name: need_p95, data_type: double, description: '{{ doc("need_p95") }}'}
      - {name: need_p99, data_type: double, description: '{{ doc("need_p99") }}'}
      - {name: need_p99_se, data_type: double, description: '{{ doc("loss_p99_se") }}'}
      - {name: need_p99_ratio, data_type: double, description: '{{ doc("loss_p99_ratio") }}'}
      - {name: available, data_type: double, description: '{{ doc("available") }}'}
