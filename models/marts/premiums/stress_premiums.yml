models:
  - name: stress_premiums
    description: >-
      Premiums under each stress scenario, for the latest `stress_years` years. One row per `bank_id`,
      `fiscal_year`, `method`, `scenario`.
    data_tests:
      - holds:
          name: stress_premiums_rules
          arguments:
            key: [bank_id, fiscal_year, method, scenario]
            may_be_empty:
              always: [asset_value, premium_bps, distance_to_default]
            rules:
              - premium_bps between 0 and 10000
              - premium_bps >= base_premium_bps * 0.999999 - 1e-6 or new_capital > 0
              - (premium_bps is null) = (distance_to_default is null)
              - asset_value is not null or premium_bps is null
            ties_to:
              parent: |
                int_priced join (select country, fiscal_year, method from int_funds where is_stressed) using (country, fiscal_year, method)
                cross join int_scenarios as everyone left join stg_stress_scenarios as named using (scenario, bank_id)
                where {{ is_in_business() }}
              by: [bank_id, fiscal_year, method, scenario]
              figures:
                base_premium_bps: premium_bps
                equity_value: equity_value * (1 - coalesce(named.equity_fall_pct, everyone.equity_fall_pct) / 100)
                asset_volatility: asset_volatility * (1 + coalesce(named.volatility_rise_pct, everyone.volatility_rise_pct) / 100)
                new_capital: coalesce(named.new_capital, everyone.new_capital)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: base_premium_bps, data_type: double, description: '{{ doc("base_premium_bps") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: asset_value, data_type: double, description: '{{ doc("asset_value") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}
      - {name: new_capital, data_type: double, description: '{{ doc("new_capital") }}'}
      - {name: is_own, data_type: boolean, description: '{{ doc("is_own_scenario") }}'}
