models:
  - {name: int_scheme_years, description: "One row per country-year with members."}
  - {name: int_scorecard_members, description: "One row per member-year that a scorecard may bill, with numbers for it and its country's year that are quick to join on."}
  - {name: int_scorecard_indicators, description: "One row per indicator, base or condition of a scorecard that is worked out."}
  - {name: int_scorecard_versions, description: "One row per version of a scorecard that is worked out."}
  - {name: int_scorecard_rates, description: "One row per member-year and scorecard."}
  - {name: int_scorecard_dues, description: "One row per member-year and scorecard."}
  - {name: int_scorecard_queries, description: "One row per scorecard that is worth working out: its rule as SQL."}
  - {name: int_scorecard_figures, description: "One row per member-year: the figures that the scorecards read."}
  - {name: int_scorecard_scores, description: "One row per member-year and scorecard: what its rule's SELECT gives."}
