sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: ownership
        identifier: "{{ var('fairpremium_ownership', 'ownership') }}"
        description: One row per holder. A bank's rows of one date are its whole register until the next date, unless `holders_report` is `separately`.
        config:
          meta: {key: [bank_id, date, owner_type, owner_name, share_pct], is_list: true}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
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
