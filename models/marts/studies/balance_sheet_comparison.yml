models:
  - name: balance_sheet_comparison
    description: >-
      Each country's mean premium beside its mean balance-sheet ratios. One row per `country`, `method`.
    data_tests:
      - holds:
          name: balance_sheet_comparison_rules
          arguments:
            key: [country, method]
            may_be_empty:
              always: [guarantee_to_deposits_bps, capital_to_assets, asset_growth, market_cap_to_assets,
                adjusted_market_cap_to_assets, weighted_premium_bps, weighted_capital_to_assets, weighted_asset_growth,
                weighted_market_cap_to_assets, last_adjusted_market_cap_to_assets, peak_nonperforming_share,
                intervention_cost_to_gdp]
            rules:
              - mean_premium_bps between 0 and 10000
            ties_to:
              parent: bank_indicators left join (select bank_id, fiscal_year, local_per_unit, debt, total_assets from int_year_sheets) using (bank_id, fiscal_year) group by all
              by: [country, method]
              figures:
                n_bank_years: count(*)
                last_fiscal_year: max(fiscal_year)
                mean_premium_bps: avg(premium_bps)
                guarantee_to_deposits_bps: avg(guarantee_to_deposits_bps)
                capital_to_assets: avg(capital_to_assets)
                asset_growth: avg(asset_growth)
                market_cap_to_assets: avg(market_cap_to_assets)
                adjusted_market_cap_to_assets: avg(adjusted_market_cap_to_assets)
                weighted_premium_bps: weighted_avg(premium_bps, debt * local_per_unit)
                weighted_capital_to_assets: weighted_avg(capital_to_assets, total_assets * local_per_unit)
                weighted_asset_growth: weighted_avg(asset_growth, total_assets * local_per_unit / (1 + asset_growth))
                weighted_market_cap_to_assets: weighted_avg(market_cap_to_assets, total_assets * local_per_unit)
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: mean_premium_bps, data_type: double, description: '{{ doc("mean_premium_bps") }}'}
      - {name: guarantee_to_deposits_bps, data_type: double, description: '{{ doc("guarantee_to_deposits_bps") }}'}
      - {name: capital_to_assets, data_type: double, description: '{{ doc("capital_to_assets") }}'}
      - {name: asset_growth, data_type: double, description: '{{ doc("asset_growth") }}'}
      - {name: market_cap_to_assets, data_type: double, description: '{{ doc("market_cap_to_assets") }}'}
      - {name: adjusted_market_cap_to_assets, data_type: double, description: '{{ doc("adjusted_market_cap_to_assets") }}'}
      - {name: weighted_premium_bps, data_type: double, description: '{{ doc("weighted_premium_bps") }}'}
      - {name: weighted_capital_to_assets, data_type: double, description: '{{ doc("weighted_capital_to_assets") }}'}
      - {name: weighted_asset_growth, data_type: double, description: '{{ doc("weighted_asset_growth") }}'}
      - {name: weighted_market_cap_to_assets, data_type: double, description: '{{ doc("weighted_market_cap_to_assets") }}'}
      - {name: last_adjusted_market_cap_to_assets, data_type: double, description: '{{ doc("last_adjusted_market_cap_to_assets") }}'}
      - {name: last_fiscal_year, data_type: integer, description: '{{ doc("last_fiscal_year") }}'}
      - {name: peak_nonperforming_share, data_type: double, description: '{{ doc("peak_nonperforming_share") }}'}
      - {name: intervention_cost_to_gdp, data_type: double, description: '{{ doc("intervention_cost_to_gdp") }}'}
