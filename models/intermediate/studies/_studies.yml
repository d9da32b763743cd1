models:
  - {name: int_outcomes, description: "One row per bank-year still at risk and lead whose outcome is known."}
  - {name: int_warning_scores, description: "One row per lead, predictor and bank-year of the common sample."}
  - name: int_regressions
    description: "One row per specification and method, with its terms as a list."
    # A Python model cannot call the `room` macro.
    config:
      group: studies
      tags: [studies]
      enabled: >-
        {{ ((var('only') or 'all') | string | replace(',', ' ') | replace("'", ' ')).split()
        | select('in', ['all', 'studies']) | list != [] }}
  - {name: int_production, description: "One row per bank-year with DEA inputs and outputs."}
  - {name: int_frontiers, description: "One row per country-year, with its banks' DEA scores as lists."}
  - {name: int_rated_banks, description: "One row per priced bank-year with a spread."}
  - {name: int_forbearance_parabolas, description: "One row per country-year with spreads."}
  - {name: int_crisis_years, description: "One row per method: the papers' crisis year."}
  - {name: int_regression_figures, description: "One row per bank-year and figure of the user's that a regression names."}
  - {name: int_index_days, description: "One row per country, fiscal year and date of the index of bank shares."}
