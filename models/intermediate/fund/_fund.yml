models:
  - {name: int_fund_members, description: "One row per bank-year and method that a fund insures."}
  - {name: int_funds, description: "One row per country, year and method."}
  - {name: int_correlations, description: "One row per fund, with its correlations as a list."}
  - {name: int_fund_risk, description: "One row per fund and scenario; the scenario is null without stress."}
  - {name: int_fund_measures, description: "One row per fund and scenario, with the simulation's lists spelled out."}
  - {name: int_systems, description: "One row per country-year: its members together."}
  - {name: int_fund_losses, description: "One row per country-year with members: the simulated losses."}
  - {name: int_opening_funds, description: "One row per country: its latest year and opening fund."}
  - {name: int_fund_paths, description: "One row per country and policy: its simulated years."}
