# The input contract is in models/staging/sources, with a file for each table. The readers, the staging models, the
# expectations and docs/inputs.md all follow it. This file has what those tables share.
#
# `aliases` are other headings for a column; `fallbacks` count only when no alias is present. Either is a list, or the
# name of one below. Vendors' own field codes are in vendors/vendors.yml. A fault in a column that `is_lenient` empties
# the cell, with a warning, and keeps the row. Dagster would give a source and a seed or model of one name the same asset
# key, so those sources state their own.

# In the order in which they are read.
tables: [banks, balance_sheets, market_data, equity_summaries, ownership, bank_groups, interventions, excluded_days,
  ratings, production, bank_figures, country_years, schemes, loss_history, fund_policies, failure_terms,
  regression_specs, rate_schedules, capital_classes, stress_scenarios, sensitivity_grid, input_files, scorecards,
  input_tables, rejected_rows]

headings:
  currency_aliases: [ccy]
  date_aliases: [datadate, repdte, dates, caldt, dlycaldt, trade_date, report_date, period_end, period_end_date,
    as_of_date, timestamp, datetime]
  date_fallbacks: [period, quarter, year, fyear, fiscal_year]
  cap_aliases: [market_caps, market_capitalization, market_capitalisation, capitalizations, capitalisations,
    market_value, mcap, mktcap, mkt_cap]
  bank_id_aliases: [ticker, tic, symbol, gvkey, permno, permco, cert, rssd, idrssd, isin, cusip, dscd, ric]
  bank_id_fallbacks: [id, bank, code]
  country_aliases: [country_code, iso, iso2, iso3]
  country_fallbacks: [country_name, loc, nation, economy]
