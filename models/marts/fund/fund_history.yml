models:
  - name: fund_history
    description: >-
      The fund and its reserve ratio in each year for which a balance is given. One row per `country`, `fiscal_year`.
    data_tests:
      - holds:
          name: fund_history_rules
          arguments:
            key: [country, fiscal_year]
            may_be_empty:
              always: [target_ratio]
              is_from_sheets: [insured_amount]
              coalesce(insured_amount, 0) = 0: [fund_ratio]
            equals:
              fund_ratio: fund_balance / nullif(insured_amount, 0)
            ties_to:
              parent: |
                (select *, year as fiscal_year, count(target_ratio) over (partition by country order by year) as n_targets from stg_schemes)
                semi join int_countries using (country) where fund_balance is not null
              by: [country, fiscal_year]
              same: [fund_balance]
              figures:
                target_ratio is null: n_targets = 0
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: fund_balance, data_type: double, description: '{{ doc("fund_balance") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: is_from_sheets, data_type: boolean, description: '{{ doc("is_from_sheets") }}'}
      - {name: fund_ratio, data_type: double, description: '{{ doc("history_fund_ratio") }}'}
      - {name: target_ratio, data_type: double, description: '{{ doc("target_ratio") }}'}
