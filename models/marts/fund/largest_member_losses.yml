models:
  - name: largest_member_losses
    description: >-
      The loss if one of the ten largest members is closed. One row per `country`, `bank_id`.
    data_tests:
      - holds:
          name: largest_member_losses_rules
          arguments:
            key: [country, bank_id]
            may_be_empty:
              always: [share_of_system_insured, fund_balance_year]
              fund_balance_year is null: [fund_after_loss, cash_after_payout, is_payable_with_larger]
            rules:
              - loss_if_closed <= insured_amount * (1 + 1e-9)
              - share_of_system_insured is not null or insured_amount = 0
              - share_of_system_insured <= 1 + 1e-9
            ties_to:
              parent: int_members join (select country, fiscal_year, fund_balance_year from int_opening_funds) using (country, fiscal_year) where is_current
              by: [country]
              totals:
                count(*): least(count(*), 10)
                max(size_rank): least(count(*), 10)
                max(total_assets): max(exposure * local_per_unit)
                max(fund_balance_year): max(fund_balance_year)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: total_assets, data_type: double, description: '{{ doc("local_assets") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: failure_probability_5y, data_type: double, description: '{{ doc("failure_probability_5y") }}'}
      - {name: loss_rate, data_type: double, description: '{{ doc("loss_rate") }}'}
      - {name: loss_if_closed, data_type: double, description: '{{ doc("loss_if_closed") }}'}
      - {name: fund_balance_year, data_type: integer, description: '{{ doc("fund_balance_year") }}'}
      - {name: size_rank, data_type: bigint, description: '{{ doc("size_rank") }}'}
      - {name: share_of_system_insured, data_type: double, description: '{{ doc("share_of_system_insured") }}'}
      - {name: fund_after_loss, data_type: double, description: '{{ doc("fund_after_loss") }}'}
      - {name: cash_after_payout, data_type: double, description: '{{ doc("cash_after_payout") }}'}
      - {name: is_payable_with_larger, data_type: boolean, description: '{{ doc("is_payable_with_larger") }}'}
