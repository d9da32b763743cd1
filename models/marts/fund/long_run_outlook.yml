models:
  - name: long_run_outlook
    description: >-
      The insurer's loss over one to ten years if closures come as they have on the record, beside the loss that
      followed. Its loss rates and its tilt by size are fitted with hindsight. One row per `country`, `fiscal_year`,
      `horizon_years`.
    data_tests:
      - holds:
          name: long_run_outlook_rules
          arguments:
            key: [country, fiscal_year, horizon_years]
            may_be_empty:
              always: [first_record_year, last_record_year, n_failures, realised_loss]
              insured_amount = 0: [fair_rate_bps, loss_p99_ratio]
              realised_loss is null: [realised_percentile]
            rules:
              - loss_p50 <= loss_p90 and loss_p90 <= loss_p95 and loss_p95 <= loss_p99
              - realised_percentile between 0 and 1
              - last_record_year <= fiscal_year or is_record_hindsight
            equals:
              expected_failures: horizon_years * closure_rate * n_members
              loss_p99_ratio: loss_p99 / nullif(insured_amount, 0)
            ties_to:
              parent: int_long_run_systems cross join range(1, 11) as horizons (horizon_years)
              by: [country, fiscal_year, horizon_years]
              same: [closure_rate, factor_weight, persistence, first_record_year, last_record_year, n_members, insured_amount]
              figures:
                expected_loss: horizon_years * yearly_loss
                n_failures: recorded_failures[horizon_years]
                realised_loss: recorded_losses[horizon_years]
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: horizon_years, data_type: integer, description: '{{ doc("horizon_years") }}'}
      - {name: closure_rate, data_type: double, description: '{{ doc("closure_rate") }}'}
      - {name: rate_basis, data_type: varchar, description: '{{ doc("closure_rate_basis") }}'}
      - {name: factor_weight, data_type: double, description: '{{ doc("factor_weight") }}'}
      - {name: persistence, data_type: double, description: '{{ doc("persistence") }}'}
      - {name: cycle_record, data_type: varchar, description: '{{ doc("cycle_record") }}'}
      - {name: first_record_year, data_type: integer, description: '{{ doc("first_record_year") }}'}
      - {name: last_record_year, data_type: integer, description: '{{ doc("last_record_year") }}'}
      - {name: is_record_hindsight, data_type: boolean, description: '{{ doc("is_record_hindsight") }}'}
      - {name: n_members, data_type: bigint, description: '{{ doc("n_members") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: expected_failures, data_type: double, description: '{{ doc("expected_failures") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("cumulative_loss") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("long_run_loss_bps") }}'}
      - {name: loss_p50, data_type: double, description: '{{ doc("loss_p50") }}'}
      - {name: loss_p90, data_type: double, description: '{{ doc("loss_p90") }}'}
      - {name: loss_p95, data_type: double, description: '{{ doc("loss_p95") }}'}
      - {name: loss_p99, data_type: double, description: '{{ doc("loss_p99") }}'}
      - {name: loss_p99_se, data_type: double, description: '{{ doc("loss_p99_se") }}'}
      - {name: loss_p99_ratio, data_type: double, description: '{{ doc("loss_p99_ratio") }}'}
      - {name: n_failures, data_type: bigint, description: '{{ doc("n_failures") }}'}
      - {name: realised_loss, data_type: double, description: '{{ doc("recorded_loss") }}'}
      - {name: realised_percentile, data_type: double, description: '{{ doc("realised_percentile") }}'}
