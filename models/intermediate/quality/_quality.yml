models:
  - {name: int_sum_findings, description: "One row per sheet that is the sum of others."}
  - {name: int_sheet_findings, description: "One row per fault that one sheet shows, and per bank under two ids."}
  - {name: int_sheet_steps, description: "One row per sheet that follows another: how it differs."}
  - {name: int_change_findings, description: "One row per jump, copy or emptied cell."}
  - {name: int_timing_findings, description: "One row per country or bank whose income or dates are timed otherwise."}
  - {name: int_quote_findings, description: "One row per stretch of quotes that is a power of ten off."}
