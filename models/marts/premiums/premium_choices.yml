models:
  - name: premium_choices
    description: >-
      Each premium with one of `debt_path`, `exclude_intervention_days`, `return_days` and `correct_prices` turned the
      other way. The last has rows only for bank-years with the warning `price_limit` or `smoothed_prices`, since it
      changes no others. One row per `bank_id`, `fiscal_year`, `method`, `choice`.
    data_tests:
      - holds:
          name: premium_choices_rules
          arguments:
            key: [bank_id, fiscal_year, method, choice]
            may_be_empty:
              always: [base_premium_bps]
              status != 'ok': [n_returns, debt, asset_volatility, premium_bps]
            rules:
              - (status = 'ok') = (premium_bps is not null)
              - premium_bps between 0 and 10000
            ties_to:
              parent: |
                (
                  select bank_id, fiscal_year, method, choice, fits.n_returns, fits.debt, base.dividends, base.premium_bps as base_premium_bps,
                    given.asset_volatility, implied_assets(base.equity_value, given.asset_volatility, fits.debt,
                      {{ assumption('horizon') }}, {{ assumption('forbearance') }}) as asset_value
                  from int_duan_fits as fits
                  join int_bank_years using (bank_id, fiscal_year)
                  join bank_year_premiums as base using (bank_id, fiscal_year)
                  left join premium_choices as given using (bank_id, fiscal_year, method, choice)
                  where choice != 'none' and window_status = 'ok' and method in ('duan', 'ronn_verma')
                    and (choice != 'correct_prices' or hides_volatility)
                )
              by: [bank_id, fiscal_year, method, choice]
              same: [n_returns, debt, base_premium_bps]
              figures:
                premium_bps: "{{ premium_bps() }}"
              tolerance: 0.0001
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: choice, data_type: varchar, description: '{{ doc("choice") }}'}
      - {name: set_to, data_type: varchar, description: '{{ doc("set_to") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_returns, data_type: bigint, description: '{{ doc("n_returns") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: base_premium_bps, data_type: double, description: '{{ doc("base_premium_bps") }}'}
