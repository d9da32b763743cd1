models:
  - name: loan_book_premiums
    description: >-
      A listed bank's premium a year by the loan-book model, which does not vanish in calm years. One row per
      `bank_id`, `fiscal_year`.
    data_tests:
      - holds:
          name: loan_book_premiums_rules
          arguments:
            key: [bank_id, fiscal_year]
            may_be_empty:
              always: [currency]
              status != 'ok': [equity_value, debt, equity_volatility, annual_premium_bps, default_probability_5y, past_shock,
                assets_to_debt]
            rules:
              - (status = 'ok') = (annual_premium_bps is not null)
              - annual_premium_bps > 0
              - default_probability_5y between 0 and 1
            ties_to:
              parent: (select *, {{ loan_book_fit() }} as fit from int_bank_years)
              by: [bank_id, fiscal_year]
              same: [equity_value, debt, equity_volatility]
              figures:
                annual_premium_bps: if(window_status = 'ok', fit.annual_premium_bps, null)
                default_probability_5y: if(window_status = 'ok', fit.default_probability_5y, null)
                past_shock: if(window_status = 'ok', fit.past_shock, null)
                assets_to_debt: if(window_status = 'ok', fit.assets_to_debt, null)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("warnings") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("standing") }}'}
      - {name: valuation_date, data_type: date, description: '{{ doc("valuation_date") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
      - {name: default_probability_5y, data_type: double, description: '{{ doc("default_probability_5y") }}'}
      - {name: past_shock, data_type: double, description: '{{ doc("past_shock") }}'}
      - {name: assets_to_debt, data_type: double, description: '{{ doc("assets_to_debt") }}'}
