models:
  - {name: int_capital_classes, description: "One row per bank-year and schedule that has capital classes."}
  - {name: int_schedule_cells, description: "One row per priced bank-year, method and schedule."}
  - {name: int_chargeable, description: "One row per bank-year in business and measure to charge on."}
