models:
  - name: bank_year_premiums
    description: >-
      Each bank's fair deposit insurance premium, or the reason why it has none. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: bank_year_premiums_rules
          arguments:
            key: [bank_id, fiscal_year, method]
            may_be_empty:
              always: [currency, n_returns, dominant_date, asset_volatility_se, premium_se_bps, premium_low_bps, premium_high_bps,
                asset_value_se, asset_value_low, asset_value_high, asset_drift, asset_drift_se]
              status != 'ok': [debt, dividends, asset_value, asset_volatility, premium_bps, distance_to_default,
                default_probability, guarantee_value, annual_premium_bps]
              status != 'ok' or method = 'book_merton': [equity_value, equity_volatility]
            rules:
              - (status = 'ok') = (premium_bps is not null)
              - premium_bps between 0 and 10000
              - asset_value > 0
              - asset_volatility > 0
              - default_probability between 0 and 1
              - premium_low_bps <= premium_bps * 1.000001 + 1e-9
              - premium_bps <= premium_high_bps * 1.000001 + 1e-9
              - asset_value between asset_value_low * 0.999999 and asset_value_high * 1.000001
              - method in ('ronn_verma', 'duan', 'marcus_shaked', 'book_merton')
            equals:
              default_probability: normal_cdf(-distance_to_default)
              guarantee_value: premium_bps / 10000 * debt
              annual_premium_bps: premium_bps / {{ assumption('horizon') }}
            ties_to:
              parent: |
                (
                  select *, fit_interval(method, equity_value, estimate, estimate_se, debt,
                    {{ assumption('horizon') }}, {{ assumption('forbearance') }}, dividends) as spread
                  from int_fits
                )
              by: [bank_id, fiscal_year, method]
              same: [valuation_date, n_returns, equity_value, debt, dividends, equity_volatility, asset_value, asset_volatility,
                asset_drift, asset_drift_se]
              figures:
                asset_volatility_se: spread.asset_volatility_se
                asset_value_se: spread.asset_value_se
                asset_value_low: spread.asset_value_low
                asset_value_high: spread.asset_value_high
                premium_se_bps: 10000 * spread.se
                premium_low_bps: 10000 * spread.low
                premium_high_bps: 10000 * spread.high
      - reprices_equity: {name: implied_assets_reprice_the_equity}
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("premium_status") }}'}
      - {name: warnings, data_type: varchar, description: '{{ doc("premium_warnings") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: valuation_date, data_type: date, description: '{{ doc("valuation_date") }}'}
      - {name: n_returns, data_type: bigint, description: '{{ doc("n_returns") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: dividends, data_type: double, description: '{{ doc("dividends") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: asset_value, data_type: double, description: '{{ doc("asset_value") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: asset_volatility_se, data_type: double, description: '{{ doc("asset_volatility_se") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: premium_se_bps, data_type: double, description: '{{ doc("premium_se_bps") }}'}
      - {name: premium_low_bps, data_type: double, description: '{{ doc("premium_low_bps") }}'}
      - {name: premium_high_bps, data_type: double, description: '{{ doc("premium_high_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}
      - {name: default_probability, data_type: double, description: '{{ doc("default_probability") }}'}
      - {name: guarantee_value, data_type: double, description: '{{ doc("guarantee_value") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}
      - {name: standing, data_type: varchar, description: '{{ doc("standing") }}'}
      - {name: asset_value_se, data_type: double, description: '{{ doc("asset_value_se") }}'}
      - {name: asset_value_low, data_type: double, description: '{{ doc("asset_value_low") }}'}
      - {name: asset_value_high, data_type: double, description: '{{ doc("asset_value_high") }}'}
      - {name: asset_drift, data_type: double, description: '{{ doc("asset_drift") }}'}
      - {name: asset_drift_se, data_type: double, description: '{{ doc("asset_drift_se") }}'}
      - {name: dominant_date, data_type: date, description: '{{ doc("dominant_date") }}'}
