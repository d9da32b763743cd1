models:
  - {name: int_risk_weights, description: "One row per member of the latest year."}
