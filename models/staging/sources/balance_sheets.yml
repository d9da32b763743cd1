sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: balance_sheets
        identifier: "{{ var('fairpremium_balance_sheets', 'balance_sheets') }}"
        description: One row per bank and period end.
        config:
          loaded_at_field: cast("date" as timestamp)
          freshness:
            warn_after: {period: day, count: "{{ var('fairpremium_freshness', {}).get('balance_sheets', {}).get('warn_after_days') | as_native }}"}
            error_after: {period: day, count: "{{ var('fairpremium_freshness', {}).get('balance_sheets', {}).get('error_after_days') | as_native }}"}
          meta: {key: [bank_id, date], required: true, one_of: [[total_liabilities], [total_assets, book_equity]]}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: date
            data_type: date
            description: End of the period.
            config:
              meta:
                kind: date
                required: true
                aliases: date_aliases
                fallbacks: date_fallbacks
          - name: total_liabilities
            data_type: double
            description: All liabilities. If empty, assets less book equity.
            config:
              meta:
                kind: money
                aliases: [liabilities]
          - name: total_assets
            data_type: double
            description: Book assets.
            config:
              meta:
                kind: money
                aliases: [assets]
          - name: book_equity
            data_type: double
            description: Book equity.
            config:
              meta:
                kind: money
                aliases: [equity, total_equity, shareholders_equity, stockholders_equity]
          - name: total_deposits
            data_type: double
            description: All deposits.
            config:
              meta:
                kind: money
                aliases: [deposits]
          - name: insured_deposits
            data_type: double
            description: Deposits that the scheme covers.
            config:
              meta:
                kind: money
                aliases: [covered_deposits]
                min: 0
          - name: acceptances
            data_type: double
            description: Acceptances and guarantees, which are taken off the debt.
            config: {meta: {kind: money, min: 0}}
          - name: net_loans
            data_type: double
            description: Loans net of allowances.
            config:
              meta:
                kind: money
                aliases: [loans]
          - name: nonperforming_loans
            data_type: double
            description: Non-performing loans.
            config:
              meta:
                kind: money
                aliases: [npl]
                min: 0
          - name: dividends
            data_type: double
            description: Cash paid to shareholders in the year to this date.
            config:
              meta:
                kind: money
                min: 0
          - name: operating_profit
            data_type: double
            description: Operating profit in the year to this date.
            config:
              meta:
                kind: money
                aliases: [operating_income]
          - name: net_income
            data_type: double
            description: "Net income since the fiscal year began, unless `income_period` says otherwise."
            config: {meta: {kind: money, is_lenient: true, aliases: [net_profit, profit_after_tax]}}
          - name: intangible_assets
            data_type: double
            description: Goodwill and other intangible assets.
            config: {meta: {kind: money, is_lenient: true, aliases: [intangibles, goodwill_and_other_intangible_assets]}}
          - name: foreclosed_assets
            data_type: double
            description: Property taken over from borrowers.
            config: {meta: {kind: money, is_lenient: true, aliases: [other_real_estate_owned, oreo]}}
          - name: loan_loss_allowance
            data_type: double
            description: Allowance for loan losses.
            config: {meta: {kind: money, is_lenient: true, aliases: [loan_loss_reserves, allowance_for_loan_losses]}}
          - name: brokered_deposits
            data_type: double
            description: Deposits placed by brokers.
            config: {meta: {kind: money, is_lenient: true, min: 0}}
          - name: core_deposits
            data_type: double
            description: Deposits other than brokered and large time deposits.
            config: {meta: {kind: money, is_lenient: true}}
          - name: construction_loans
            data_type: double
            description: Construction and land development loans.
            config: {meta: {kind: money, is_lenient: true, min: 0}}
          - name: cash
            data_type: double
            description: Cash and balances due from banks.
            config: {meta: {kind: money, is_lenient: true, aliases: [cash_and_due_from_banks, cash_and_cash_equivalents], min: 0}}
          - name: securities
            data_type: double
            description: "All securities at book value, those held to maturity included."
            config: {meta: {kind: money, is_lenient: true, aliases: [total_securities]}}
          - name: htm_securities
            data_type: double
            description: "Held-to-maturity securities, at cost."
            config: {meta: {kind: money, is_lenient: true, aliases: [held_to_maturity_securities], min: 0}}
          - name: htm_fair_value
            data_type: double
            description: The same securities at fair value.
            config: {meta: {kind: money, is_lenient: true, min: 0}}
          - name: insured_share
            data_type: double
            description: "Insured over all deposits, where `insured_deposits` is empty."
            config: {meta: {kind: ratio, is_lenient: true, min: 0, max: 1.25}}
          - name: tier1_ratio
            data_type: double
            description: Tier 1 capital over risk-weighted assets.
            config:
              meta:
                kind: ratio
          - name: total_capital_ratio
            data_type: double
            description: Total capital over risk-weighted assets.
            config:
              meta:
                kind: ratio
          - name: leverage_ratio
            data_type: double
            description: Tier 1 capital over assets.
            config:
              meta:
                kind: ratio
          - name: published_on
            data_type: date
            description: When the balance sheet became public. Only the monitor uses it.
            config:
              meta:
                kind: date
                aliases: [filing_date]
          - name: currency
            data_type: varchar
            description: Currency of this balance sheet; the bank's if empty.
            config:
              meta:
                kind: currency
                aliases: currency_aliases
          - name: income_period
            data_type: varchar
            description: "What `net_income` covers. A month, quarter or half-year is added to the earlier ones of its fiscal year."
            config:
              meta:
                kind: choice
                choices: {year_to_date: [ytd], half_year: [semester], quarter: [quarterly], month: [monthly], last_12_months: [ttm, ltm, year, annual]}
