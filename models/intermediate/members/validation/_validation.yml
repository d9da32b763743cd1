models:
  - {name: int_backtest_scores, description: "One row per member-year with a known outcome, horizon and predictor."}
