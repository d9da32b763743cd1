# The input contract. The readers, the staging models, the expectations and docs/inputs.md all follow this file.
# `aliases` are other headings for a column; `fallbacks` count only when no alias is present. Vendors' own field codes are
# in inputs/vendors/vendors.yml. A fault in a column that `is_lenient` empties the cell, with a warning, and keeps the row.
# Dagster would give a source and a seed or model of one name the same asset key, so those sources state their own.
sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: banks
        identifier: "{{ var('fairpremium_banks', 'banks') }}"
        description: One row per bank. Without it, the banks are those of the balance sheets.
        config:
          meta: {key: [bank_id]}
        columns:
          - &bank_id
            name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config:
              meta:
                kind: id
                required: true
                aliases: [ticker, tic, symbol, gvkey, permno, permco, cert, rssd, idrssd, isin, cusip, dscd, ric]
                fallbacks: [id, bank, code]
          - &country
            name: country
            data_type: varchar
            description: ISO-2 code, ISO-3 code or common name. Any other label is kept as typed.
            config:
              meta:
                kind: country
                required: true
                aliases: [country_code, iso, iso2, iso3]
                fallbacks: [country_name, loc, nation, economy]
          - name: bank_name
            data_type: varchar
            description: Name shown in reports.
            config:
              meta:
                kind: text
                aliases: [name]
                fallbacks: [company, company_name]
          - name: currency
            data_type: varchar
            description: Currency of the bank's figures, unless a row says otherwise.
            config:
              meta:
                kind: currency
                aliases: &currency_aliases [ccy]
          - name: bank_type
            data_type: varchar
            description: Any grouping of your own.
            config: {meta: {kind: text}}
          - name: fiscal_year_end_month
            data_type: integer
            description: 1 to 12, or the name of a month.
            config:
              meta:
                kind: month
                min: 1
                max: 12
          - name: is_group_affiliated
            data_type: boolean
            description: Whether the bank belongs to a business group.
            config: {meta: {kind: boolean}}
          - name: other_ids
            data_type: varchar
            description: "What other files call the bank, separated by semicolons. Several ids in one file of quotes are share classes."
            config: {meta: {kind: text}}
          - name: member_from
            data_type: date
            description: "First day of membership. With `member_until`, this is the register."
            config: {meta: {kind: date}}
          - name: member_until
            data_type: date
            description: "Last day of membership; empty while it lasts."
            config: {meta: {kind: date}}
          - name: loss_rate
            data_type: double
            description: "The insurer's mean cost over its assets if it is closed. 0 if the state or its bondholders would carry it."
            config: {meta: {kind: fraction, min: 0, max: 1}}
          - name: member_class
            data_type: varchar
            description: "Its class under a scorecard, such as bank or co-operative."
            config: {meta: {kind: text}}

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
          - *bank_id
          - name: date
            data_type: date
            description: End of the period.
            config:
              meta:
                kind: date
                required: true
                aliases: &date_aliases [datadate, repdte, dates, caldt, dlycaldt, trade_date, report_date, period_end, period_end_date, as_of_date, timestamp, datetime]
                fallbacks: &date_fallbacks [period, quarter, year, fyear, fiscal_year]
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
            description: When the sheet became public. Only the monitor uses it.
            config:
              meta:
                kind: date
                aliases: [filing_date]
          - name: currency
            data_type: varchar
            description: Currency of this sheet; the bank's if empty.
            config:
              meta:
                kind: currency
                aliases: *currency_aliases
          - name: income_period
            data_type: varchar
            description: "What `net_income` covers. A month, quarter or half-year is added to the earlier ones of its fiscal year."
            config:
              meta:
                kind: choice
                choices: {year_to_date: [ytd], half_year: [semester], quarter: [quarterly], month: [monthly], last_12_months: [ttm, ltm, year, annual]}

      - name: market_data
        identifier: "{{ var('fairpremium_market_data', 'market_data') }}"
        description: One row per bank and trading day.
        config:
          loaded_at_field: cast("date" as timestamp)
          freshness:
            warn_after: {period: day, count: "{{ var('fairpremium_freshness', {}).get('market_data', {}).get('warn_after_days') | as_native }}"}
            error_after: {period: day, count: "{{ var('fairpremium_freshness', {}).get('market_data', {}).get('error_after_days') | as_native }}"}
          meta: {key: [bank_id, date], one_of: [[market_cap], [price, shares_outstanding]], wide_default: market_cap}
        columns:
          - *bank_id
          - name: date
            data_type: date
            description: Trading day.
            config:
              meta:
                kind: date
                required: true
                aliases: *date_aliases
                fallbacks: *date_fallbacks
          - name: market_cap
            data_type: double
            description: Market capitalisation. Empty, zero or negative is a missing quote.
            config:
              meta:
                kind: money
                aliases: &cap_aliases [market_caps, market_capitalization, market_capitalisation, capitalizations, capitalisations, market_value, mcap, mktcap, mkt_cap]
          - name: price
            data_type: double
            description: Share price. It reveals share issues, whose returns are dropped.
            config:
              meta:
                kind: money
                aliases: [prices, share_price, closing_price]
          - name: shares_outstanding
            data_type: double
            description: Times the price, it stands in for an empty market cap.
            config:
              meta:
                kind: number
                fallbacks: [shares]
          - name: currency
            data_type: varchar
            description: Currency of this quote; the bank's if empty.
            config:
              meta:
                kind: currency
                aliases: *currency_aliases
          - name: shares_date
            data_type: date
            description: The day on which the shares were counted, if earlier. The loader fills it where it carries a count forward.
            config: {meta: {kind: date}}
          - name: split_ratio
            data_type: double
            description: On the first day after a split or bonus issue, the new shares per old, such as 2 or 0.1. A 1 says that there was none.
            config: {meta: {kind: number, min: 0}}
          - name: split_factor
            data_type: double
            description: Or a vendor's cumulative factor, which halves at a split of two for one.
            config: {meta: {kind: number}}
          - name: volume
            data_type: double
            description: Shares traded, in any unit. It shows that a share whose price did not move was still trading.
            config: {meta: {kind: number, is_lenient: true, aliases: [trading_volume, shares_traded]}}

      - name: equity_summaries
        identifier: "{{ var('fairpremium_equity_summaries', 'equity_summaries') }}"
        description: One row per bank and date, for years without quotes.
        config:
          meta: {key: [bank_id, date], one_of: [[market_cap, equity_volatility]]}
        columns:
          - *bank_id
          - name: date
            data_type: date
            description: Valuation date.
            config:
              meta:
                kind: date
                required: true
                aliases: *date_aliases
                fallbacks: *date_fallbacks
          - name: market_cap
            data_type: double
            description: Market capitalisation.
            config:
              meta:
                kind: money
                aliases: *cap_aliases
          - name: equity_volatility
            data_type: double
            description: Annual volatility of equity returns, as in 0.265.
            config:
              meta:
                kind: fraction
                aliases: [volatility, equity_vol]
                min: 0
                max: 10
                median_below: 5

      - name: ownership
        identifier: "{{ var('fairpremium_ownership', 'ownership') }}"
        description: One row per holder. A bank's rows of one date are its whole register until the next date, unless `holders_report` is `separately`.
        config:
          meta: {key: [bank_id, date, owner_type, owner_name, share_pct], is_list: true}
        columns:
          - *bank_id
          - name: owner_type
            data_type: varchar
            description: Kind of holder. `dispersed` is the free float, which is no holder.
            config:
              meta:
                kind: choice
                required: true
                choices:
                  # After our own words come Orbis's types, and then the categories of India's shareholding patterns.
                  state: [government, public_sector, treasury, sovereign, "Public authority, state, government", public_authority,
                    "State, public authority", sovereign_wealth_fund, president_of_india, government_of_india, central_government,
                    state_government, "Central Government/State Government(s)", "Central Government/State Government(s)/President of India",
                    government_promoter]
                  family: [individual, individuals, person, private, families, "One or more named individuals or families",
                    "One or more known individuals or families", "Individuals/Hindu undivided family", hindu_undivided_family, huf]
                  company: [corporate, corporation, industrial, nonfinancial, industrial_company, corporate_companies,
                    bodies_corporate, body_corporate, foreign_companies]
                  financial: [bank, financial_institution, other_fi, institution, institutional, insurer, fund, financial_company,
                    insurance_company, "Mutual and pension fund, nominee, trust, trustee", "Mutual & pension fund/Nominee/Trust/Trustee",
                    private_equity_firm, private_equity_firms, hedge_fund, hedge_funds, venture_capital, banks, mutual_fund, mutual_funds,
                    pension_fund, insurance_companies, "Financial institutions/Banks", fii, fiis, dii, diis, fpi, fpis,
                    foreign_institutional_investors, domestic_institutional_investors, foreign_portfolio_investors,
                    venture_capital_funds, alternate_investment_funds, "Provident funds/Pension funds", nbfc, nbfcs_registered_with_rbi]
                  other: [foreign, foundation, employees, cooperative, "Foundation, research institute", "Employees, managers, directors",
                    self_ownership, branch, marine_vessel, promoter, promoters, promoter_group, "Promoter & Promoter Group",
                    promoter_and_promoter_group, foreign_promoter, indian_promoter, employee_trust, employee_trusts, trusts]
                  dispersed: [free_float, widely_held, public, "Unnamed private shareholders, aggregated",
                    "Other unnamed shareholders, aggregated", public_shareholding, general_public, retail, non_institutions,
                    resident_individuals, non_resident_indians, nri, nris, clearing_members]
          - name: share_pct
            data_type: double
            description: Share held, from 0 to 100. If it is empty, the holder's stake is unknown.
            config:
              meta:
                kind: percent
                required: true
                aliases: [share, stake]
                min: 0
                max: 100
                largest_above: 1
          - name: owner_name
            data_type: varchar
            description: Name of the holder.
            config:
              meta:
                kind: text
                aliases: [owner, holder, shareholder]
                fallbacks: [shareholder_name, holder_name]
          - name: date
            data_type: date
            description: Valid from this date; always, if empty.
            config:
              meta:
                kind: date
                aliases: [valid_from]
                fallbacks: [as_of_date, report_date, period_end, period, quarter, year, fyear, fiscal_year]

      - name: bank_groups
        identifier: "{{ var('fairpremium_bank_groups', 'bank_groups') }}"
        description: "Your own groups to compare. One row per bank and grouping; or, without a `grouping` column, one row per bank with a column for each grouping. A bank with no group is left out of that grouping, so name the rest too."
        config:
          meta: {key: [bank_id, grouping, date], prefixes: [""], own_kind: text, is_list: true}
        columns:
          - *bank_id
          - name: grouping
            data_type: varchar
            description: What the banks are grouped by, such as a business model.
            config: {meta: {kind: text}}
          - name: group
            data_type: varchar
            description: The bank's group.
            config: {meta: {kind: text, aliases: [group_name]}}
          - name: date
            data_type: date
            description: Valid from this date; always, if empty.
            config: {meta: {kind: date, aliases: [valid_from], fallbacks: [year, quarter]}}

      - name: interventions
        identifier: "{{ var('fairpremium_interventions', 'interventions') }}"
        description: One row per closure, rescue or other intervention.
        config:
          meta: {key: [bank_id, date, kind], is_list: true}
        columns:
          - *bank_id
          - name: date
            data_type: date
            description: Day of the intervention.
            config:
              meta:
                kind: date
                required: true
                aliases: *date_aliases
                fallbacks: [intervention_date, failure_date, fail_date, closure_date, period, quarter, year, fyear, fiscal_year]
          - name: kind
            data_type: varchar
            description: What was done.
            config: {meta: {kind: text}}
          - name: is_closure
            data_type: boolean
            description: "Whether the bank was gone afterwards. If empty, it is read from the words of `kind`."
            config: {meta: {kind: boolean, is_lenient: true}}
          - name: cost
            data_type: double
            description: What it cost the insurer.
            config: {meta: {kind: money, is_lenient: true, aliases: [estimated_loss, cost_to_insurer]}}
          - name: assets
            data_type: double
            description: "The bank's assets at closure; else those of its last sheet."
            config: {meta: {kind: money, is_lenient: true, aliases: [assets_at_closure]}}

      - name: excluded_days
        identifier: "{{ var('fairpremium_excluded_days', 'excluded_days') }}"
        description: One row per return to leave out, such as the day a merger was announced.
        config:
          meta: {key: [bank_id, date, reason], is_list: true}
        columns:
          - *bank_id
          - name: date
            data_type: date
            description: Day on which the return ends.
            config:
              meta:
                kind: date
                required: true
                aliases: *date_aliases
                fallbacks: *date_fallbacks
          - name: reason
            data_type: varchar
            description: Why it is left out.
            config: {meta: {kind: text}}

      - name: ratings
        identifier: "{{ var('fairpremium_ratings', 'ratings') }}"
        description: One row per bank and date on which any of these is known.
        config:
          meta: {key: [bank_id, date], one_of: [[rating], [spread_bps], [supervisory_grade]], is_list: true}
        columns:
          - *bank_id
          - name: date
            data_type: date
            description: Valid from this date.
            config:
              meta:
                kind: date
                required: true
                aliases: *date_aliases
                fallbacks: *date_fallbacks
          - name: rating
            data_type: varchar
            description: On Moody's or S&P's long-term scale. NR or WR ends a rating.
            config:
              meta:
                kind: rating
          - name: spread_bps
            data_type: double
            description: Credit spread over the best credit, such as a CDS spread.
            config:
              meta:
                kind: bps
                aliases: [spread, cds, cds_spread]
                min: 0
          - name: supervisory_grade
            data_type: varchar
            description: A, B or C, or a CAMELS rating.
            config:
              meta:
                kind: choice
                aliases: [camels]
                choices:
                  A: ['1', '2']
                  B: ['3']
                  C: ['4', '5']

      - name: production
        identifier: "{{ var('fairpremium_production', 'production') }}"
        description: One row per bank and date, with any number of `input_*` and `output_*` columns for DEA.
        config:
          meta: {key: [bank_id, date], prefixes: [input_, output_]}
        columns:
          - *bank_id
          - name: date
            data_type: date
            description: End of the period.
            config:
              meta:
                kind: date
                required: true
                aliases: *date_aliases
                fallbacks: *date_fallbacks

      - name: bank_figures
        identifier: "{{ var('fairpremium_bank_figures', 'bank_figures') }}"
        description: "One row per bank and date, with any numeric columns, for terms and scorecards of your own. They are taken as they stand, so give money in the unit of the sheets."
        config:
          meta: {key: [bank_id, date], prefixes: [""], is_list: true}
        columns:
          - *bank_id
          - name: date
            data_type: date
            description: "The day that the figures are for."
            config: {meta: {kind: date, required: true, aliases: *date_aliases, fallbacks: *date_fallbacks}}

      - name: country_years
        identifier: "{{ var('fairpremium_country_years', 'country_years') }}"
        description: One row per country and year. Any other numeric column is read if a regression names it.
        config:
          meta: {key: [country, year]}
        columns:
          - *country
          - name: year
            data_type: integer
            description: Calendar year.
            config:
              meta:
                kind: year
                required: true
                aliases: [time, valid_from]
                fallbacks: [date]
          - name: gdp
            data_type: double
            description: GDP in the currency and unit of the banks' figures.
            config:
              meta:
                kind: money
                min: 0
          - name: gdp_currency
            data_type: varchar
            description: "USD if `gdp` is in dollars, which `usd_rate` then converts."
            config: {meta: {kind: currency, is_lenient: true}}
          - name: gdp_per_capita_usd
            data_type: double
            description: GDP per head in US dollars.
            config:
              meta:
                kind: number
                aliases: [gdp_per_capita]
                min: 0
          - name: inflation_pct
            data_type: double
            description: Consumer price inflation.
            config:
              meta:
                kind: percent
                aliases: [inflation]
          - name: law_and_order
            data_type: double
            description: An index of legal quality, higher for better.
            config: {meta: {kind: number, min: 0}}
          - name: concentration
            data_type: double
            description: The largest banks' share of banking assets.
            config: {meta: {kind: ratio, min: 0, max: 1}}
          - name: foreign_share
            data_type: double
            description: Foreign banks' share of the system.
            config: {meta: {kind: ratio, min: 0, max: 1}}
          - name: banking_system_assets
            data_type: double
            description: Assets of all banks, listed or not.
            config: {meta: {kind: money, min: 0}}
          - name: market_index
            data_type: double
            description: The level of a broad share index at the year's end, for Oda's figure 9.
            config: {meta: {kind: number, min: 0, is_lenient: true}}
          - name: usd_rate
            data_type: double
            description: Units of local currency per US dollar.
            config:
              meta:
                kind: number
                min: 0

      - name: schemes
        identifier: "{{ var('fairpremium_schemes', 'schemes') }}"
        description: One row per country and year from which a scheme holds.
        config:
          meta: {key: [country, year]}
        columns:
          - *country
          - name: year
            data_type: integer
            description: Valid from this year until the next row.
            config:
              meta:
                kind: year
                required: true
                aliases: [time, valid_from]
                fallbacks: [date]
          - name: is_explicit
            data_type: boolean
            description: Whether deposit insurance is explicit.
            config: {meta: {kind: boolean}}
          - name: official_premium_bps
            data_type: double
            description: The rate charged on insured deposits.
            config: {meta: {kind: bps, min: 0}}
          - name: lowest_premium_bps
            data_type: double
            description: The lowest rate of a risk-based scheme. Without `official_premium_bps`, the studies take the middle of the range.
            config: {meta: {kind: bps, min: 0}}
          - name: highest_premium_bps
            data_type: double
            description: Its highest rate.
            config: {meta: {kind: bps, min: 0}}
          - name: fund_balance
            data_type: double
            description: Money in the fund. It may be negative.
            config: {meta: {kind: money}}
          - name: target_ratio
            data_type: double
            description: Target fund over insured deposits, as in 0.02.
            config: {meta: {kind: fraction, min: 0, max: 0.5}}
          - name: asset_correlation
            data_type: double
            description: Used for pairs of banks without enough common quotes.
            config: {meta: {kind: fraction, min: 0, max: 1}}
          - name: failure_rate
            data_type: double
            description: "Long-run share of banks closed in a year, as in 0.004. It sets the long-run view, and the level of chances until your own closures do."
            config: {meta: {kind: fraction, min: 1.0e-06, max: 0.2}}
          - name: loss_rate
            data_type: double
            description: "The insurer's mean cost over a closed bank's assets, as in 0.2."
            config: {meta: {kind: fraction, min: 0, max: 1}}
          - name: credit_line
            data_type: double
            description: "What the insurer can borrow at once, beside the fund."
            config: {meta: {kind: money, min: 0}}
          - name: scorecard
            data_type: varchar
            description: "The premium rule in force: a shipped scorecard, or one of yours."
            config: {meta: {kind: text}}
          - name: n_members
            data_type: bigint
            description: "Members at the end of this year, as a control total for the sheets."
            config: {meta: {kind: count, min: 0, is_lenient: true}}
          - name: insured_amount
            data_type: double
            description: "The insured amount at the end of this year, as a control total."
            config: {meta: {kind: money, min: 0, is_lenient: true}}

      - name: loss_history
        identifier: "{{ var('fairpremium_loss_history', 'loss_history') }}"
        description: "One row per country and past year. Where it has a figure, that wins over what the sheets and interventions give."
        config:
          meta: {key: [country, year]}
        columns:
          - *country
          - name: year
            data_type: integer
            description: "The calendar year."
            config: {meta: {kind: year, required: true, fallbacks: [date]}}
          - name: n_members
            data_type: bigint
            description: "Members at the year's end."
            config: {meta: {kind: count, min: 0}}
          - name: insured_amount
            data_type: double
            description: "The insured amount at the year's end."
            config: {meta: {kind: money, min: 0, aliases: [insured_deposits, covered_deposits]}}
          - name: n_closures
            data_type: bigint
            description: "Members closed in the year."
            config: {meta: {kind: count, min: 0}}
          - name: loss
            data_type: double
            description: "What that year's closures cost the insurer."
            config: {meta: {kind: money}}

      - name: fund_policies
        identifier: "{{ var('fairpremium_fund_policies', 'fund_policies') }}"
        description: Funding policies of your own. A name that the seed also has replaces it.
        config:
          meta: {key: [policy], dagster: {asset_key: [fairpremium, inputs, fund_policies]}}
        columns:
          - name: policy
            data_type: varchar
            description: Name of the policy.
            config: {meta: {kind: id, required: true}}
          - name: rate_bps
            data_type: double
            description: "Flat yearly rate on the insured amount. If empty, it is solved to reach the target."
            config: {meta: {kind: bps, min: 0, max: 10000}}
          - name: target_ratio
            data_type: double
            description: "Target fund over the insured amount; else the scheme's, else `default_target_ratio`."
            config: {meta: {kind: fraction, min: 0, max: 1}}
          - name: years_to_target
            data_type: bigint
            description: "Years allowed to reach it; 10 if empty."
            config: {meta: {kind: count, min: 1, max: 30}}
          - name: confidence
            data_type: double
            description: "Chance of reaching it in time that a solved rate must give; else `target_confidence`."
            config: {meta: {kind: fraction, min: 0.01, max: 0.99}}
          - name: rate_basis
            data_type: varchar
            description: "In place of `rate_bps`: the scheme's official rate, the members' fair rate, the rate that holds the target under both views, or the revenue of the scorecard in force."
            config: {meta: {kind: choice, choices: {official: [], fair: [], hold: [], scorecard: []}}}
          - name: target_basis
            data_type: varchar
            description: "In place of `target_ratio`: the five-year loss at 99% in the worst year on record."
            config: {meta: {kind: choice, choices: {worst_year: []}}}
          - name: floor_ratio
            data_type: double
            description: "A year that opens with the fund below this is charged `rate_below_floor_bps`."
            config: {meta: {kind: fraction, min: -1, max: 1}}
          - name: rate_below_floor_bps
            data_type: double
            description: "The rate in such a year."
            config: {meta: {kind: bps, min: 0, max: 10000}}
          - name: rate_above_target_bps
            data_type: double
            description: "The rate in a year that opens with the fund above its target."
            config: {meta: {kind: bps, min: 0, max: 10000}}

      - name: failure_terms
        identifier: "{{ var('fairpremium_failure_terms', 'failure_terms') }}"
        description: "Terms of your own for the failure model. Each is learnt from your closures, starting from no effect."
        config:
          meta: {key: [term]}
        columns:
          - name: term
            data_type: varchar
            description: "A column of `bank_figures`."
            config: {meta: {kind: id, required: true}}
          - name: sign
            data_type: varchar
            description: "Whether a higher value raises the risk or lowers it."
            config: {meta: {kind: choice, required: true, choices: {raises: ['+', '+1', '1', '1.0', plus, positive], lowers: ['-', '-1', '-1.0', minus, negative]}}}
          - name: low
            data_type: double
            description: "Lower values are taken as this."
            config: {meta: {kind: number}}
          - name: high
            data_type: double
            description: "Higher values are taken as this."
            config: {meta: {kind: number}}

      - name: regression_specs
        identifier: "{{ var('fairpremium_regression_specs', 'regression_specs') }}"
        description: Regressions of your own. An id that the seed also has replaces it.
        config:
          meta: {key: [spec_id], one_of: [[outcome, predictors], [formula]], dagster: {asset_key: [fairpremium, inputs, regression_specs]}}
        columns:
          - name: spec_id
            data_type: varchar
            description: Name of the specification.
            config: {meta: {kind: id, required: true}}
          - name: study
            data_type: varchar
            description: What it answers.
            config: {meta: {kind: text}}
          - name: model
            data_type: varchar
            description: Estimator; `ols`, if empty.
            config:
              meta:
                kind: choice
                choices:
                  ols: []
                  probit: []
                  logit: []
          - name: outcome
            data_type: varchar
            description: A column of `regression_panel`, `bank_figures` or `country_years`.
            config: {meta: {kind: text}}
          - name: predictors
            data_type: varchar
            description: Such columns, or `is_<grouping>_<group>` from `bank_groups`, separated by spaces.
            config: {meta: {kind: text}}
          - name: effects
            data_type: varchar
            description: Columns or groupings to turn into dummies, such as `country fiscal_year`, or `country:fiscal_year` for each pair.
            config: {meta: {kind: text}}
          - name: sample
            data_type: varchar
            description: True-or-false columns that a row must satisfy, or a condition such as `country in ('IN', 'US') and fiscal_year >= 2010`.
            config: {meta: {kind: text}}
          - name: methods
            data_type: varchar
            description: Pricing methods to fit; all, if empty.
            config: {meta: {kind: text}}
          - name: first_year
            data_type: integer
            description: First fiscal year.
            config: {meta: {kind: year}}
          - name: last_year
            data_type: integer
            description: Last fiscal year.
            config: {meta: {kind: year}}
          - name: compares_countries
            data_type: boolean
            description: Whether it is pointless with one country.
            config: {meta: {kind: boolean}}
          - name: formula
            data_type: varchar
            description: In place of `outcome` and `predictors`, a [formula](research.md#your-own-regressions) such as `log_premium ~ sector * lag(log(debt)) | country:fiscal_year`.
            config: {meta: {kind: text}}

      - name: rate_schedules
        identifier: "{{ var('fairpremium_rate_schedules', 'rate_schedules') }}"
        description: Schedules of your own, one row per cell. An empty condition always holds, and the lowest matching category wins. A name that the seed also has replaces it.
        config:
          meta: {key: [schedule, category, premium_from_bps, premium_below_bps, best_rating, worst_rating, capital_class, supervisory_grade], dagster: {asset_key: [fairpremium, inputs, rate_schedules]}}
        columns:
          - name: schedule
            data_type: varchar
            description: Name of the schedule.
            config: {meta: {kind: id, required: true}}
          - name: category
            data_type: bigint
            description: Rate category, lowest for the safest.
            config: {meta: {kind: count, required: true}}
          - name: rate_basis
            data_type: varchar
            description: '`fixed` (the default) charges `rate_bps`; `official` the scheme''s rate, else `rate_bps`; `fair` the bank''s premium; `pooled` the category''s mean premium.'
            config:
              meta:
                kind: choice
                choices:
                  fixed: []
                  official: []
                  fair: []
                  pooled: []
          - name: rate_bps
            data_type: double
            description: The rate.
            config: {meta: {kind: bps, min: 0}}
          - name: premium_from_bps
            data_type: double
            description: Lowest fair premium in the cell.
            config: {meta: {kind: bps, min: 0}}
          - name: premium_below_bps
            data_type: double
            description: Fair premium at which the cell ends.
            config: {meta: {kind: bps, min: 0}}
          - name: best_rating
            data_type: varchar
            description: Best rating in the cell.
            config: {meta: {kind: rating}}
          - name: worst_rating
            data_type: varchar
            description: Worst rating in the cell.
            config: {meta: {kind: rating}}
          - name: capital_class
            data_type: bigint
            description: A class of `capital_classes`.
            config: {meta: {kind: count}}
          - name: supervisory_grade
            data_type: varchar
            description: A, B or C.
            config:
              meta:
                kind: choice
                choices:
                  A: []
                  B: []
                  C: []

      - name: capital_classes
        identifier: "{{ var('fairpremium_capital_classes', 'capital_classes') }}"
        description: Capital classes of your own schedules. A bank takes the first class whose minimums it meets.
        config:
          meta: {key: [schedule, capital_class], dagster: {asset_key: [fairpremium, inputs, capital_classes]}}
        columns:
          - name: schedule
            data_type: varchar
            description: Name of the schedule.
            config: {meta: {kind: id, required: true}}
          - name: capital_class
            data_type: bigint
            description: 1 for the best capitalised.
            config: {meta: {kind: count, required: true}}
          - name: min_tier1_ratio
            data_type: double
            description: Lowest `tier1_ratio` in the class.
            config: {meta: {kind: ratio}}
          - name: min_total_capital_ratio
            data_type: double
            description: Lowest `total_capital_ratio` in the class.
            config: {meta: {kind: ratio}}
          - name: min_leverage_ratio
            data_type: double
            description: Lowest `leverage_ratio` in the class.
            config: {meta: {kind: ratio}}

      - name: stress_scenarios
        identifier: "{{ var('fairpremium_stress_scenarios', 'stress_scenarios') }}"
        description: Scenarios of your own. A name that the seed also has replaces it. A row that names a bank overrides, cell by cell, the scenario's row for all banks.
        config:
          meta: {key: [scenario, bank_id], dagster: {asset_key: [fairpremium, inputs, stress_scenarios]}}
        columns:
          - name: scenario
            data_type: varchar
            description: Name of the scenario.
            config: {meta: {kind: id, required: true}}
          - name: equity_fall_pct
            data_type: double
            description: Fall in market cap.
            config: {meta: {kind: percent, min: 0, max: 99.9}}
          - name: volatility_rise_pct
            data_type: double
            description: Rise in asset volatility.
            config: {meta: {kind: percent, min: 0, max: 1000}}
          - name: correlation_rise_pct
            data_type: double
            description: Share of the way to 1 that each correlation moves.
            config: {meta: {kind: percent, min: 0, max: 99}}
          - name: bank_id
            data_type: varchar
            description: The bank that the row is for; all, if empty.
            config: {meta: {kind: id, aliases: [bank]}}
          - name: new_capital
            data_type: double
            description: Added to the bank's assets after the fall, in the money of its balance sheets.
            config: {meta: {kind: number, min: 0, aliases: [capital]}}

      - name: sensitivity_grid
        identifier: "{{ var('fairpremium_sensitivity_grid', 'sensitivity_grid') }}"
        description: Points to add to the seed's grid.
        config:
          meta: {key: [forbearance, horizon], dagster: {asset_key: [fairpremium, inputs, sensitivity_grid]}}
        columns:
          - name: forbearance
            data_type: double
            description: Forbearance.
            config: {meta: {kind: fraction, required: true, min: 0.5, max: 1}}
          - name: horizon
            data_type: double
            description: Horizon in years.
            config: {meta: {kind: number, required: true, min: 0.01, max: 30}}

      - name: input_files
        identifier: "{{ var('fairpremium_input_files', 'input_files') }}"
        description: One row per file or sheet read.
        config:
          meta: {written_by_loader: true, dagster: {asset_key: [fairpremium, inputs, input_files]}}
        columns:
          - name: table_name
            data_type: varchar
            description: Input table.
          - name: file
            data_type: varchar
            description: File, and sheet if any.
          - name: sha256
            data_type: varchar
            description: Checksum of the file.
          - name: read_as
            data_type: varchar
            description: Format, layout, columns, dates and units as understood.
          - name: n_rows_read
            data_type: bigint
            description: Rows read.
          - name: is_simulated
            data_type: boolean
            description: Whether the settings call the data simulated.
          - name: money_unit
            data_type: varchar
            description: The unit of all money, where the files or the settings name it.
          - name: money_size
            data_type: double
            description: That unit in whole currency, such as 1000.
          - name: money_currency
            data_type: varchar
            description: The currency that it names.
          - name: release_digest
            data_type: varchar
            description: Checksum of the code that loaded it.
          - name: is_scale_stated
            data_type: boolean
            description: Whether the settings give the table a `scale`.

      - name: scorecards
        identifier: "{{ var('fairpremium_scorecards', 'scorecards') }}"
        description: One row per scorecard of the user's own.
        config:
          meta: {written_by_loader: true}
        columns:
          - name: scorecard
            data_type: varchar
            description: Its name.
          - name: definition
            data_type: varchar
            description: The checked rule, as JSON.

      - name: input_tables
        identifier: "{{ var('fairpremium_input_tables', 'input_tables') }}"
        description: One row per table loaded.
        config:
          meta: {written_by_loader: true}
        columns:
          - name: table_name
            data_type: varchar
            description: Input table.
          - name: n_rows_used
            data_type: bigint
            description: Rows used.
          - name: n_duplicates
            data_type: bigint
            description: Repeats of a used row.
          - name: n_left_out
            data_type: bigint
            description: Rows of other banks, and rows that a filter dropped.

      - name: rejected_rows
        identifier: "{{ var('fairpremium_rejected_rows', 'rejected_rows') }}"
        description: One row per input row not used.
        config:
          meta: {written_by_loader: true, dagster: {asset_key: [fairpremium, inputs, rejected_rows]}}
        columns:
          - name: table_name
            data_type: varchar
            description: Input table.
          - name: file
            data_type: varchar
            description: File, and sheet if any.
          - name: line
            data_type: bigint
            description: Line or row number.
          - name: column
            data_type: varchar
            description: Heading of the cell at fault.
          - name: value
            data_type: varchar
            description: The cell.
          - name: reason
            data_type: varchar
            description: Kind of fault.
          - name: remedy
            data_type: varchar
            description: What to do.
