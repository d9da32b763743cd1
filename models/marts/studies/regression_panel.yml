models:
  - name: regression_panel
    description: >-
      The variables that a regression specification can name. Owners are those at the start of the fiscal year. One row per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: regression_panel_rules
          arguments:
            key: [bank_id, fiscal_year, method]
            may_be_empty:
              always: [bank_type, previous_premium_bps, capital_to_assets, market_cap_to_assets, asset_growth, is_widely5,
                is_state_20, is_state_50, is_family_20, is_family_50, is_company_20, is_company_50, is_financial_20,
                is_financial_50, is_group_affiliated, log_loans_usd, log_loans, log_loan_growth, nonperforming_share, insured_share,
                ccr, log_gdp_per_capita, log_inflation, log_law_and_order, log_concentration, log_foreign_share, is_explicit,
                is_intervention_year, is_intervened_this_year, is_intervened_next_year, is_intervened_in_two_years, is_widely20,
                ownership_class, ownership_band, total_assets, total_deposits, book_equity]
              method = 'book_merton': [equity_volatility, equity_value]
            rules:
              - log_premium >= 0
              - not (is_intervened_next_year and is_intervened_in_two_years)
            equals:
              log_premium: ln(1 + premium_bps)
            ties_to:
              parent: |
                (
                  select *, first(premium_bps) over year_before as previous_premium_bps, first(net_loans) over year_before as previous_loans from int_priced
                  window year_before as (partition by bank_id, method order by fiscal_year range between 1 preceding and 1 preceding)
                )
                join int_country_years using (country, fiscal_year)
                join (select bank_id, fiscal_year, method, capital_to_assets, market_cap_to_assets, asset_growth from bank_indicators) using (bank_id, fiscal_year, method)
                left join (select bank_id, fiscal_year, ccr from bank_efficiency) using (bank_id, fiscal_year)
              by: [fiscal_year]
              sums: [premium_bps, previous_premium_bps, distance_to_default, asset_volatility, equity_volatility, capital_to_assets,
                market_cap_to_assets, asset_growth, ccr, equity_value, debt, total_assets, total_deposits, book_equity]
              totals:
                count(*): count(*)
                count(log_loans_usd): count(*) filter (net_loans * usd_per_unit > 0)
                count(log_loan_growth): count(*) filter (net_loans > 0 and previous_loans > 0)
                count(nonperforming_share): count(nonperforming_loans / nullif(net_loans, 0))
                count(insured_share): count(*) filter (insured_basis = 'insured_deposits' and total_deposits != 0)
                count(log_gdp_per_capita): count(*) filter (gdp_per_capita_usd > 0)
                count(log_inflation): count(*) filter (1 + inflation_pct > 0)
                count(log_law_and_order): count(*) filter (law_and_order > 0)
                count(log_concentration): count(*) filter (concentration > 0)
                count(log_foreign_share): count(*) filter (foreign_share > 0)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: bank_type, data_type: varchar, description: '{{ doc("bank_type") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: log_premium, data_type: double, description: '{{ doc("log_premium") }}'}
      - {name: previous_premium_bps, data_type: double, description: '{{ doc("previous_premium_bps") }}'}
      - {name: distance_to_default, data_type: double, description: '{{ doc("distance_to_default") }}'}
      - {name: asset_volatility, data_type: double, description: '{{ doc("asset_volatility") }}'}
      - {name: equity_volatility, data_type: double, description: '{{ doc("equity_volatility") }}'}
      - {name: capital_to_assets, data_type: double, description: '{{ doc("capital_to_assets") }}'}
      - {name: market_cap_to_assets, data_type: double, description: '{{ doc("market_cap_to_assets") }}'}
      - {name: asset_growth, data_type: double, description: '{{ doc("asset_growth") }}'}
      - {name: is_widely5, data_type: boolean, description: '{{ doc("is_widely5") }}'}
      - {name: is_state_20, data_type: boolean, description: '{{ doc("is_state_20") }}'}
      - {name: is_state_50, data_type: boolean, description: '{{ doc("is_state_50") }}'}
      - {name: is_family_20, data_type: boolean, description: '{{ doc("is_family_20") }}'}
      - {name: is_family_50, data_type: boolean, description: '{{ doc("is_family_50") }}'}
      - {name: is_company_20, data_type: boolean, description: '{{ doc("is_company_20") }}'}
      - {name: is_company_50, data_type: boolean, description: '{{ doc("is_company_50") }}'}
      - {name: is_financial_20, data_type: boolean, description: '{{ doc("is_financial_20") }}'}
      - {name: is_financial_50, data_type: boolean, description: '{{ doc("is_financial_50") }}'}
      - {name: is_group_affiliated, data_type: boolean, description: '{{ doc("is_group_affiliated") }}'}
      - {name: log_loans_usd, data_type: double, description: '{{ doc("log_loans_usd") }}'}
      - {name: log_loans, data_type: double, description: '{{ doc("log_loans") }}'}
      - {name: log_loan_growth, data_type: double, description: '{{ doc("log_loan_growth") }}'}
      - {name: nonperforming_share, data_type: double, description: '{{ doc("nonperforming_share") }}'}
      - {name: insured_share, data_type: double, description: '{{ doc("insured_share") }}'}
      - {name: ccr, data_type: double, description: '{{ doc("ccr") }}'}
      - {name: log_gdp_per_capita, data_type: double, description: '{{ doc("log_gdp_per_capita") }}'}
      - {name: log_inflation, data_type: double, description: '{{ doc("log_inflation") }}'}
      - {name: log_law_and_order, data_type: double, description: '{{ doc("log_law_and_order") }}'}
      - {name: log_concentration, data_type: double, description: '{{ doc("log_concentration") }}'}
      - {name: log_foreign_share, data_type: double, description: '{{ doc("log_foreign_share") }}'}
      - {name: is_explicit, data_type: boolean, description: '{{ doc("is_explicit") }}'}
      - {name: is_before_interventions, data_type: boolean, description: '{{ doc("is_before_interventions") }}'}
      - {name: is_intervention_year, data_type: boolean, description: '{{ doc("is_intervention_year") }}'}
      - {name: is_intervened_this_year, data_type: boolean, description: '{{ doc("is_intervened_this_year") }}'}
      - {name: is_intervened_next_year, data_type: boolean, description: '{{ doc("is_intervened_next_year") }}'}
      - {name: is_intervened_in_two_years, data_type: boolean, description: '{{ doc("is_intervened_in_two_years") }}'}
      - {name: is_year_before_crisis, data_type: boolean, description: '{{ doc("is_year_before_crisis") }}'}
      - {name: is_two_years_before_crisis, data_type: boolean, description: '{{ doc("is_two_years_before_crisis") }}'}
      - {name: is_widely20, data_type: boolean, description: '{{ doc("is_widely20") }}'}
      - {name: ownership_class, data_type: varchar, description: '{{ doc("opening_ownership_class") }}'}
      - {name: ownership_band, data_type: varchar, description: '{{ doc("opening_ownership_band") }}'}
      - {name: equity_value, data_type: double, description: '{{ doc("equity_value") }}'}
      - {name: debt, data_type: double, description: '{{ doc("debt") }}'}
      - {name: total_assets, data_type: double, description: '{{ doc("sheet_total_assets") }}'}
      - {name: total_deposits, data_type: double, description: '{{ doc("sheet_total_deposits") }}'}
      - {name: book_equity, data_type: double, description: '{{ doc("sheet_book_equity") }}'}
