models:
  - {name: int_rating_scale, description: "One row per rating on either scale."}
  - {name: int_ratings, description: "One row per bank-year with a rating, grade or spread by its end."}
  - {name: int_capital_classes, description: "One row per bank-year and schedule that has capital classes."}
  - {name: int_schedule_cells, description: "One row per priced bank-year, method and schedule."}
  - {name: int_chargeable, description: "One row per bank-year in business and measure to charge on."}
  - {name: int_risk_weights, description: "One row per member of the latest year."}
