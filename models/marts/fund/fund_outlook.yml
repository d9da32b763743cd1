models:
  - name: fund_outlook
    description: >-
      The insurer's loss over one to five years with every member counted, beside the loss that followed. One row
      per `country`, `fiscal_year`, `horizon_years`.
    data_tests:
      - holds:
          name: fund_outlook_rules
          arguments:
            key: [country, fiscal_year, horizon_years]
            may_be_empty:
              always: [n_failures, realised_loss, realised_loss_ratio, worst_year, worst_year_need, worst_year_need_ratio,
                loss_p99_to_deposits]
              n_members = 0: [insured_basis, simulated_mean_loss_se, loss_p50_se, loss_p90_se, loss_p95_se, loss_p99_se,
                loss_p999_se, mean_loss_beyond_p99, n_draws]
              insured_amount = 0: [expected_loss_ratio, fair_rate_bps, loss_p50_ratio, loss_p90_ratio, loss_p95_ratio,
                loss_p99_ratio, loss_p999_ratio]
              n_members = 0 or realised_loss is null: [realised_percentile]
            rules:
              - status in ('ok', 'no_members')
              - loss_p50 <= loss_p99 and loss_p99 <= loss_p999
              - loss_p999 <= insured_amount * (1 + 1e-9)
              - worst_year_need >= loss_p99 * (1 - 1e-9)
              - realised_percentile between 0 and 1
              - (worst_year is null) = (worst_year_need is null)
              - loss_p90 <= loss_p95 and loss_p95 <= loss_p99
            equals:
              expected_loss_ratio: expected_loss / nullif(insured_amount, 0)
              fair_rate_bps: 10000 * expected_loss_ratio / horizon_years
              realised_loss_ratio: realised_loss / nullif(insured_amount, 0)
              worst_year_need_ratio: worst_year_need / nullif(insured_amount, 0)
            ties_to:
              parent: int_systems join int_system_horizons using (country, fiscal_year) left join int_fund_losses using (country, fiscal_year)
              by: [country, fiscal_year, horizon_years]
              same: [n_members, n_members_left_out, n_unscored, insured_amount, expected_failures, expected_loss, n_failures,
                realised_loss]
              figures:
                loss_p99: coalesce(losses.horizons[horizon_years].p99, 0)
                loss_p99_to_deposits: losses.horizons[horizon_years].p99 / nullif(deposit_base, 0)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: horizon_years, data_type: integer, description: '{{ doc("horizon_years") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: is_hindsight, data_type: boolean, description: '{{ doc("is_hindsight") }}'}
      - {name: n_members, data_type: bigint, description: '{{ doc("n_members") }}'}
      - {name: n_members_left_out, data_type: bigint, description: '{{ doc("n_members_left_out") }}'}
      - {name: n_unscored, data_type: bigint, description: '{{ doc("n_unscored") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: expected_failures, data_type: double, description: '{{ doc("expected_failures") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("cumulative_loss") }}'}
      - {name: expected_loss_ratio, data_type: double, description: '{{ doc("expected_loss_ratio") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("fair_rate_bps") }}'}
      - {name: simulated_mean_loss, data_type: double, description: '{{ doc("simulated_mean_loss") }}'}
      - {name: simulated_mean_loss_se, data_type: double, description: '{{ doc("simulated_mean_loss_se") }}'}
      - {name: loss_p50, data_type: double, description: '{{ doc("loss_p50") }}'}
      - {name: loss_p50_se, data_type: double, description: '{{ doc("loss_p50_se") }}'}
      - {name: loss_p50_ratio, data_type: double, description: '{{ doc("loss_p50_ratio") }}'}
      - {name: loss_p90, data_type: double, description: '{{ doc("loss_p90") }}'}
      - {name: loss_p90_se, data_type: double, description: '{{ doc("loss_p90_se") }}'}
      - {name: loss_p90_ratio, data_type: double, description: '{{ doc("loss_p90_ratio") }}'}
      - {name: loss_p95, data_type: double, description: '{{ doc("loss_p95") }}'}
      - {name: loss_p95_se, data_type: double, description: '{{ doc("loss_p95_se") }}'}
      - {name: loss_p95_ratio, data_type: double, description: '{{ doc("loss_p95_ratio") }}'}
      - {name: loss_p99, data_type: double, description: '{{ doc("loss_p99") }}'}
      - {name: loss_p99_se, data_type: double, description: '{{ doc("loss_p99_se") }}'}
      - {name: loss_p99_ratio, data_type: double, description: '{{ doc("loss_p99_ratio") }}'}
      - {name: loss_p999, data_type: double, description: '{{ doc("loss_p999") }}'}
      - {name: loss_p999_se, data_type: double, description: '{{ doc("loss_p999_se") }}'}
      - {name: loss_p999_ratio, data_type: double, description: '{{ doc("loss_p999_ratio") }}'}
      - {name: loss_p99_to_deposits, data_type: double, description: '{{ doc("loss_p99_to_deposits") }}'}
      - {name: mean_loss_beyond_p99, data_type: double, description: '{{ doc("mean_loss_beyond_p99") }}'}
      - {name: worst_year, data_type: integer, description: '{{ doc("worst_year") }}'}
      - {name: worst_year_need, data_type: double, description: '{{ doc("worst_year_need") }}'}
      - {name: worst_year_need_ratio, data_type: double, description: '{{ doc("worst_year_need_ratio") }}'}
      - {name: n_failures, data_type: bigint, description: '{{ doc("n_failures") }}'}
      - {name: realised_loss, data_type: double, description: '{{ doc("realised_loss") }}'}
      - {name: realised_loss_ratio, data_type: double, description: '{{ doc("realised_loss_ratio") }}'}
      - {name: realised_percentile, data_type: double, description: '{{ doc("realised_percentile") }}'}
      - {name: n_draws, data_type: bigint, description: '{{ doc("n_draws") }}'}
