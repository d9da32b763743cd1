exposures:
  - name: report
    label: report.html
    type: dashboard
    maturity: high
    description: The report that each run writes. It reads only these published marts.
    owner: {name: fairpremium}
    depends_on:
      - ref('bank_subsidies')
      - ref('bank_year_premiums')
      - ref('dim_banks')
      - ref('dim_countries')
      - ref('early_warning_auc')
      - ref('early_warning_roc')
      - ref('fund_adequacy')
      - ref('fund_coverage_curve')
      - ref('input_row_counts')
      - ref('monitor_performance')
      - ref('premiums_before_intervention')
      - ref('premiums_by_country_year')
      - ref('premiums_by_ownership')
      - ref('regression_coefficients')
      - ref('regression_fits')
      - ref('run_info')
      - ref('stress_funds')
      - ref('watch_list')
