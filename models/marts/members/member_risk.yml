models:
  - name: member_risk
    description: >-
      Each bank's chance of closure, what that would cost, its fair rate and whether a bank run could break it. One row
      per `bank_id`, `fiscal_year`.
    data_tests:
      - holds:
          name: member_risk_rules
          arguments:
            key: [bank_id, fiscal_year]
            may_be_empty:
              always: [currency, ratio_set, coefficients, is_hindsight, real_time_probability_1y, real_time_probability_3y,
                total_assets, total_deposits, insured_amount, fair_rate_bps, uninsured_to_assets, marked_capital_ratio,
                run_share_to_insolvency, run_share_at_book, missing_cells, equity_to_assets, own_drivers]
              not is_member: [failure_probability_1y, failure_probability_3y, failure_probability_5y, loss_rate, loss_if_closed,
                expected_loss]
            rules:
              - is_member = (failure_probability_1y is not null)
              - is_member or coalesce(failure_probability_3y, failure_probability_5y, real_time_probability_3y) is null
              - failure_probability_1y between 0 and failure_probability_3y
              - failure_probability_5y between failure_probability_3y and 1
              - loss_if_closed between 0 and insured_amount * (1 + 1e-9)
            equals:
              expected_loss: failure_probability_5y / 5 * loss_if_closed
              fair_rate_bps: 10000 * expected_loss / nullif(insured_amount, 0)
            ties_to:
              parent: |
                int_member_years left join int_real_time_scores using (bank_id, fiscal_year)
                left join (select bank_id, fiscal_year, chance_within_5, loss_rate from int_members) using (bank_id, fiscal_year)
              by: [fiscal_year]
              sums: [real_time_probability_1y, real_time_probability_3y, total_assets, total_deposits, insured_amount, loss_rate]
              totals:
                count(*): count(*)
                sum(failure_probability_5y): sum(chance_within_5)
                sum(abs(equity_to_assets)): sum(abs(book_equity / assets)) filter (is_member)
                count(uninsured_to_assets): count(total_deposits - insured_amount) filter (is_member and insured_basis = 'insured_deposits' and total_assets != 0)
                count(marked_capital_ratio): count(book_equity + htm_securities + if(htm_securities = 0, 0, htm_fair_value)) filter (is_member and total_assets != 0)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: sheet_date, data_type: date, description: '{{ doc("sheet_date") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("member_status") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("member_warnings") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("standing") }}'}
      - {name: is_member, data_type: boolean, description: '{{ doc("is_member") }}'}
      - {name: ratio_set, data_type: varchar, description: '{{ doc("ratio_set") }}'}
      - {name: coefficients, data_type: varchar, description: '{{ doc("coefficients") }}'}
      - {name: is_hindsight, data_type: boolean, description: '{{ doc("is_hindsight") }}'}
      - {name: failure_probability_1y, data_type: double, description: '{{ doc("failure_probability_1y") }}'}
      - {name: failure_probability_3y, data_type: double, description: '{{ doc("failure_probability_3y") }}'}
      - {name: failure_probability_5y, data_type: double, description: '{{ doc("failure_probability_5y") }}'}
      - {name: real_time_probability_1y, data_type: double, description: '{{ doc("real_time_probability_1y") }}'}
      - {name: real_time_probability_3y, data_type: double, description: '{{ doc("real_time_probability_3y") }}'}
      - {name: total_assets, data_type: double, description: '{{ doc("total_assets") }}'}
      - {name: total_deposits, data_type: double, description: '{{ doc("total_deposits") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: loss_rate, data_type: double, description: '{{ doc("loss_rate") }}'}
      - {name: loss_if_closed, data_type: double, description: '{{ doc("row_loss_if_closed") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("member_expected_loss") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("fair_rate_bps") }}'}
      - {name: uninsured_to_assets, data_type: double, description: '{{ doc("uninsured_to_assets") }}'}
      - {name: marked_capital_ratio, data_type: double, description: '{{ doc("marked_capital_ratio") }}'}
      - {name: run_share_to_insolvency, data_type: double, description: '{{ doc("run_share_to_insolvency") }}'}
      - {name: run_share_at_book, data_type: double, description: '{{ doc("run_share_at_book") }}'}
      - {name: drivers, data_type: varchar, description: '{{ doc("drivers") }}'}
      - {name: missing_cells, data_type: varchar, description: '{{ doc("missing_cells") }}'}
      - {name: equity_to_assets, data_type: double, description: '{{ doc("member_equity_to_assets") }}'}
      - {name: own_drivers, data_type: varchar, description: '{{ doc("own_drivers") }}'}
