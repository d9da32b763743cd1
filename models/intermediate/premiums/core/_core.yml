models:
  - {name: int_balance_sheets, description: "One row per sheet with positive debt."}
  - {name: int_quote_faults, description: "One row per bad quote, split, or stretch of market caps that is mended."}
  - {name: int_quotes, description: "One row per bank and date with a positive market cap."}
  - {name: int_calendar, description: "One row per country and quoted date, open or closed."}
  - {name: int_observed_years, description: "One row per bank-year with a quote, a summary or a sheet."}
  - {name: int_year_sheets, description: "One row per observed bank-year, with the latest sheet and exchange factors."}
  - {name: int_country_years, description: "One row per observed country-year, with the scheme in force."}
  - {name: int_repeats, description: "One row per quote that repeats the one before."}
