models:
  - {name: int_fund_members, description: "One row per bank-year and method that a fund insures."}
  - {name: int_funds, description: "One row per country, year and method."}
  - {name: int_correlations, description: "One row per fund, with its correlations as a list."}
  - {name: int_fund_risk, description: "One row per fund and scenario; the scenario is null without stress."}
  - {name: int_fund_measures, description: "One row per fund and scenario, with the simulation's lists spelled out."}
  - {name: int_largest_pools, description: "One row per fund, type of bank, number of its largest and coverage ratio."}
  - {name: int_scenarios, description: "One row per stress scenario, with its shocks to all banks."}
