models:
  - name: contingent_liabilities
    description: >-
      What the guarantees cost the state, against deposits and GDP, for the banks still in business at the year's end. One row per `country`, `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: contingent_liabilities_rules
          arguments:
            key: [country, fiscal_year, method]
            may_be_empty:
              always: [share_of_deposits, contingent_liability]
              status in ('no_gdp', 'gdp_in_other_units'): [sample_share_of_gdp]
              status != 'ok': [share_of_gdp]
            rules:
              - (status = 'ok') = (share_of_gdp is not null)
              - sample_guarantee_value >= 0
            ties_to:
              parent: |
                (
                  select country, fiscal_year, method, count(rate) as n_banks, sum(guarantee_value * rate) as total, sum(debt * rate) as debts,
                    if(count(total_assets * rate) = count(rate), sum(total_assets * rate), null) as assets,
                    count(total_deposits * rate) = count(rate) and sum(total_deposits * rate) > 0 as has_deposits,
                    count(*) filter (not {{ is_in_business() }}) as n_gone, count(*) as n_priced
                  from (select *, if({{ is_in_business() }}, local_per_unit, null) as rate from int_priced) group by all
                )
                join int_country_years using (country, fiscal_year)
                left join (select country, fiscal_year, method, status from contingent_liabilities) using (country, fiscal_year, method)
                where n_banks > 0
              by: [country, fiscal_year, method]
              same: [n_banks]
              figures:
                sample_guarantee_value: total
                share_of_deposits: if(has_deposits, total / debts, null)
                sample_share_of_gdp: if(status in ('ok', 'no_system_assets'), total / gdp, null)
                contingent_liability: total * banking_system_assets / nullif(assets, 0)
                share_of_gdp: if(status = 'ok', total * banking_system_assets / assets / gdp, null)
                n_banks_out_of_business: n_gone
                n_banks_without_exchange_rate: n_priced - n_gone - n_banks
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: sample_guarantee_value, data_type: double, description: '{{ doc("sample_guarantee_value") }}'}
      - {name: share_of_deposits, data_type: double, description: '{{ doc("share_of_deposits") }}'}
      - {name: sample_share_of_gdp, data_type: double, description: '{{ doc("sample_share_of_gdp") }}'}
      - {name: contingent_liability, data_type: double, description: '{{ doc("contingent_liability") }}'}
      - {name: share_of_gdp, data_type: double, description: '{{ doc("share_of_gdp") }}'}
      - {name: n_banks_out_of_business, data_type: bigint, description: '{{ doc("n_banks_out_of_business") }}'}
      - {name: n_banks_without_exchange_rate, data_type: bigint, description: '{{ doc("n_banks_without_exchange_rate") }}'}
