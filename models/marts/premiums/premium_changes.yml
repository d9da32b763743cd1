models:
  - name: premium_changes
    description: >-
      Oda's (1999) split of a year's change in the Ronn-Verma premium into price, volatility and debt. It holds the volatility
      of equity fixed while the price moves, so a fall in the price can seem to lower the premium. To learn why a premium
      moved, use `from_leverage_bps` and `from_asset_volatility_bps` in `premium_facts`, which hold that of assets fixed. One
      row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: premium_changes_rules
          arguments:
            key: [bank_id, fiscal_year, method]
            may_be_empty:
              always: [from_price_bps, from_volatility_bps, from_debt_bps]
            rules:
              - abs(from_price_bps + from_volatility_bps + from_debt_bps - change_bps) < 1e-8
            equals:
              change_bps: premium_bps - previous_premium_bps
            ties_to:
              parent: |
                (
                  select bank_id, now.fiscal_year, method, now.premium_bps, past.premium_bps as previous_premium_bps, past.debt, past.dividends,
                    {{ ronn_verma_fit('now.equity_value', 'past.equity_volatility', 'past.debt') }} as one,
                    {{ ronn_verma_fit('now.equity_value', 'now.equity_volatility', 'past.debt') }} as two
                  from int_priced as now join int_priced as past using (bank_id, method, money_unit)
                  where method = 'ronn_verma' and now.fiscal_year = past.fiscal_year + 1
                )
              by: [bank_id, fiscal_year, method]
              same: [premium_bps, previous_premium_bps]
              figures:
                previous_premium_bps + from_price_bps: "{{ premium_bps('one.asset_value', 'one.asset_volatility') }}"
                premium_bps - from_debt_bps: "{{ premium_bps('two.asset_value', 'two.asset_volatility') }}"
                from_volatility_bps is null: one.asset_value is null or two.asset_value is null
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: previous_premium_bps, data_type: double, description: '{{ doc("previous_premium_bps") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: change_bps, data_type: double, description: '{{ doc("change_bps") }}'}
      - {name: from_price_bps, data_type: double, description: '{{ doc("from_price_bps") }}'}
      - {name: from_volatility_bps, data_type: double, description: '{{ doc("from_volatility_bps") }}'}
      - {name: from_debt_bps, data_type: double, description: '{{ doc("from_debt_bps") }}'}
