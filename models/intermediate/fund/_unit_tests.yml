unit_tests:
  - name: a_loss_is_known_once_its_years_have_passed_and_its_closures_are_costed
    model: int_system_horizons
    given:
      - {input: "ref('fairpremium', 'int_systems')", rows: [{country: X, fiscal_year: 2020}]}
      - input: ref('fairpremium', 'int_members')
        format: sql
        rows: |
          select 'X' as country, 2020 as fiscal_year, true as is_counted, [0.25, 0.125, 0, 0, 0]::double[] as chances,
              80.0 as loss_if_closed, 1.0 as local_per_unit, 1 as first_year_seen, 3 as n_years_seen,
              unnest([1, 3]) as closed_in, unnest([7.0, null]) as closure_cost
    expect:
      rows:
        - {horizon_years: 1, expected_failures: 0.5, expected_loss: 40, n_failures: 1, realised_loss: 7}
        - {horizon_years: 2, expected_failures: 0.75, expected_loss: 60, n_failures: 1, realised_loss: 7}
        - {horizon_years: 3, expected_failures: 0.75, expected_loss: 60, n_failures: 2, realised_loss: null}
        - {horizon_years: 4, expected_failures: 0.75, expected_loss: 60, n_failures: null, realised_loss: null}
        - {horizon_years: 5, expected_failures: 0.75, expected_loss: 60, n_failures: null, realised_loss: null}

  - name: the_loss_history_wins_over_the_costs_of_interventions
    model: int_yearly_costs
    given:
      - input: ref('fairpremium', 'int_member_years')
        rows:
          - {bank_id: A, country: X, fiscal_year: 2018, local_per_unit: 2}
          - {bank_id: B, country: X, fiscal_year: 2018, local_per_unit: 1}
      - input: ref('fairpremium', 'int_events')
        format: csv
        rows: |
          bank_id,intervention_date,cost,is_closure
          A,2019-03-01,5,false
          A,2019-09-01,,true
          B,2020-03-01,,true
      - input: ref('fairpremium', 'int_closures')
        rows: [{bank_id: A, country: X, closed_on: 2019-09-01}, {bank_id: B, country: X, closed_on: 2020-03-01}]
      - input: ref('fairpremium', 'int_members')
        rows:
          - {bank_id: A, fiscal_year: 2017, loss_if_closed: 3, local_per_unit: 2}
          - {bank_id: A, fiscal_year: 2018, loss_if_closed: 4, local_per_unit: 2}
          - {bank_id: B, fiscal_year: 2018, loss_if_closed: 9, local_per_unit: 1}
      - {input: "ref('fairpremium', 'stg_loss_history')", rows: [{country: X, year: 2020, loss: 30}]}
    expect:
      rows:
        - {year: 2019, cost: 10, n_uncosted: 1, estimated_cost: 8}
        - {year: 2020, cost: 30, n_uncosted: 0, estimated_cost: null}
