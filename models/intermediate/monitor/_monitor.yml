models:
  - {name: int_monitor_bounds, description: "One row per bank and reading date, with its final quote."}
  - {name: int_monitor_totals, description: "One row per bank and reading date, with its equity volatility."}
  - {name: int_monitor_windows, description: "One row per bank and reading date, with the debt then public."}
  - {name: int_monitor_fits, description: "One row per priceable reading and method."}
  - {name: int_alert_bands, description: "One row per alert band."}
  - {name: int_alert_spells, description: "One row per unbroken run of readings at or above a band."}
  - {name: int_market_views, description: "One row per recently listed bank: its best recent premium."}
  - {name: int_triggers, description: "One row per bank, with the insurer's own triggers that it sets off."}
