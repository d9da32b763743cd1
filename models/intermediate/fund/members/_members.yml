models:
  - {name: int_systems, description: "One row per country-year: its members together."}
