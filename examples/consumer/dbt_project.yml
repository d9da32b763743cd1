# A project of your own that installs fairpremium as a package and points it at its own tables.
name: consumer
profile: consumer

flags:
  send_anonymous_usage_stats: false

vars:
  fairpremium_schema: main
  fairpremium_banks: our_banks
  fairpremium_balance_sheets: our_accounts
  fairpremium_equity_summaries: our_shares
  fairpremium:
    forbearance: 0.97
