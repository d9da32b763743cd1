# A project of your own that installs fairpremium as a package and points it at its own seeds or models.
name: consumer
profile: consumer

flags:
  send_anonymous_usage_stats: false

vars:
  fairpremium_models:
    banks: our_banks
    balance_sheets: our_accounts
    equity_summaries: our_shares
  fairpremium:
    forbearance: 0.97
