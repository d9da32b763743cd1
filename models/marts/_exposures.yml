exposures:
  - name: report
    label: report.html
    type: dashboard
    maturity: high
    description: The report that each run writes. It reads only these published marts.
    owner: {name: fairpremium}
    config:
      enabled: "{{ 'all' in (var('only') or 'all') }}"
    depends_on:
      - ref('fairpremium', 'bank_subsidies')
      - ref('fairpremium', 'bank_year_premiums')
      - ref('fairpremium', 'bill_changes')
      - ref('fairpremium', 'dim_banks')
      - ref('fairpremium', 'dim_countries')
      - ref('fairpremium', 'dim_scorecards')
      - ref('fairpremium', 'early_warning_auc')
      - ref('fairpremium', 'early_warning_roc')
      - ref('fairpremium', 'failure_backtest')
      - ref('fairpremium', 'failure_coefficients')
      - ref('fairpremium', 'fund_adequacy')
      - ref('fairpremium', 'fund_coverage_curve')
      - ref('fairpremium', 'fund_long_run_projection')
      - ref('fairpremium', 'fund_loss_paths')
      - ref('fairpremium', 'fund_needs')
      - ref('fairpremium', 'fund_outlook')
      - ref('fairpremium', 'fund_policy_rates')
      - ref('fairpremium', 'fund_projection')
      - ref('fairpremium', 'fund_replay')
      - ref('fairpremium', 'fund_tail_members')
      - ref('fairpremium', 'input_checks')
      - ref('fairpremium', 'input_row_counts')
      - ref('fairpremium', 'largest_member_losses')
      - ref('fairpremium', 'loan_book_premiums')
      - ref('fairpremium', 'long_run_outlook')
      - ref('fairpremium', 'loss_record')
      - ref('fairpremium', 'market_comparison')
      - ref('fairpremium', 'member_bills')
      - ref('fairpremium', 'member_risk')
      - ref('fairpremium', 'monitor_performance')
      - ref('fairpremium', 'intervention_paths')
      - ref('fairpremium', 'group_comparisons')
      - ref('fairpremium', 'premium_comparisons')
      - ref('fairpremium', 'premium_robustness')
      - ref('fairpremium', 'premiums_before_intervention')
      - ref('fairpremium', 'premiums_by_country_year')
      - ref('fairpremium', 'premium_facts')
      - ref('fairpremium', 'regression_coefficients')
      - ref('fairpremium', 'regression_fits')
      - ref('fairpremium', 'run_info')
      - ref('fairpremium', 'scorecard_bills')
      - ref('fairpremium', 'scorecard_points')
      - ref('fairpremium', 'scorecard_review')
      - ref('fairpremium', 'watch_list')
