models:
  - name: window_comparison
    description: >-
      The Ronn-Verma premium on six months of daily returns and on twelve, with none dropped for an intervention and
      no correction for price limits or smoothing. One row per `bank_id`, `fiscal_year`.
    data_tests:
      - holds:
          name: window_comparison_rules
          arguments:
            key: [bank_id, fiscal_year]
            may_be_empty:
              always: [equity_volatility_6m, premium_6m_bps, premium_12m_bps]
            rules:
              - least(premium_6m_bps, premium_12m_bps) >= 0
            ties_to:
              parent: |
                (
                  select *, {{ ronn_verma_fit(volatility='equity_volatility_6m') }} as half, {{ ronn_verma_fit(volatility='equity_volatility_12m') }} as whole
                  from int_bank_years left join window_comparison using (bank_id, fiscal_year)
                  where has_quotes and window_status = 'ok'
                )
              by: [bank_id, fiscal_year]
              figures:
                premium_6m_bps: "{{ premium_bps('half.asset_value', 'half.asset_volatility') }}"
                premium_12m_bps: "{{ premium_bps('whole.asset_value', 'whole.asset_volatility') }}"
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: equity_volatility_6m, data_type: double, description: '{{ doc("equity_volatility_6m") }}'}
      - {name: premium_6m_bps, data_type: double, description: '{{ doc("premium_6m_bps") }}'}
      - {name: equity_volatility_12m, data_type: double, description: '{{ doc("equity_volatility_12m") }}'}
      - {name: premium_12m_bps, data_type: double, description: '{{ doc("premium_12m_bps") }}'}
