models:
  - name: bank_indicators
    description: >-
      The premium beside plain balance-sheet ratios. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: bank_indicators_rules
          arguments:
            key: [bank_id, fiscal_year, method]
            may_be_empty:
              always: [capital_to_assets, asset_growth, guarantee_to_deposits_bps, rating_notch, supervisory_grade, capital_class,
                market_cap_to_assets, adjusted_market_cap_to_assets]
              method = 'book_merton': [equity_volatility]
            rules:
              - adjusted_market_cap_to_assets <= market_cap_to_assets
              - asset_growth >= -1
            ties_to:
              parent: int_priced left join int_ratings using (bank_id, fiscal_year)
              by: [fiscal_year]
              sums: [premium_bps, equity_volatility]
              totals:
                count(*): count(*)
                sum(rating_notch): sum(notch)
                sum(guarantee_to_deposits_bps): sum(premium_bps) filter (total_deposits > 0)
                sum(abs(capital_to_assets)): sum(abs(book_equity / total_assets)) filter (total_assets > 0)
                sum(market_cap_to_assets): sum(equity_value / total_assets) filter (total_assets > 0)
                count(adjusted_market_cap_to_assets): count(equity_value) filter (total_assets > 0)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: capital_to_assets, data_type: double, description: '{{ doc("capital_to_assets") }}'}
      - {name: market_cap_to_assets, data_type: double, description: '{{ doc("market_cap_to_assets") }}'}
      - {name: adjusted_market_cap_to_assets, data_type: double, description: '{{ doc("adjusted_market_cap_to_assets") }}'}
      - {name: asset_growth, data_type: double, description: '{{ doc("asset_growth") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: guarantee_to_deposits_bps, data_type: double, description: '{{ doc("guarantee_to_deposits_bps") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: rating_notch, data_type: integer, description: '{{ doc("rating_notch") }}'}
      - {name: supervisory_grade, data_type: varchar, description: '{{ doc("supervisory_grade") }}'}
      - {name: capital_class, data_type: bigint, description: '{{ doc("capital_class") }}'}
