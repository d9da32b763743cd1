models:
  - name: fund_tail_members
    description: >-
      The twenty members that make up most of the worst five-year losses. One row per `country`, `fiscal_year`,
      `bank_id`.
    data_tests:
      - holds:
          name: fund_tail_members_rules
          arguments:
            key: [country, fiscal_year, bank_id]
            rules:
              - share_of_tail between 0 and 1 + 1e-9
            ties_to:
              parent: int_fund_losses where list_max(losses.tail_shares) > 0
              by: [country, fiscal_year]
              totals:
                max(share_of_tail): max(list_max(losses.tail_shares))
                min(tail_rank): min(1)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: tail_rank, data_type: bigint, description: '{{ doc("tail_rank") }}'}
      - {name: share_of_tail, data_type: double, description: '{{ doc("share_of_tail") }}'}
      - {name: tail_loss, data_type: double, description: '{{ doc("tail_loss") }}'}
      - {name: failure_probability_5y, data_type: double, description: '{{ doc("failure_probability_5y") }}'}
      - {name: loss_if_closed, data_type: double, description: '{{ doc("loss_if_closed") }}'}
