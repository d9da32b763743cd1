{# Release 0.1 left no mark on what it built, so its relations are known by a digest of their columns and types. #}
{% macro first_release_columns() %}
    {{ return({
        'asset_correlations': 'd3cea8bb', 'balance_sheet_comparison': '2a75045a', 'bank_efficiency': 'c0155464',
        'bank_indicators': '17219603', 'bank_reserves': '159436ab', 'bank_subsidies': 'a976289c',
        'bank_year_premiums': '171b0b63', 'bank_year_quality': 'e5702107', 'calibrated_premiums': '75d4ba9e',
        'capital_classes': '6dbe2e56', 'contingent_liabilities': '28af34a8', 'country_risk_index': '3abdd57d',
        'coverage_ratios': 'fa75ac26', 'dim_banks': 'a0ff857c', 'dim_countries': '94e7b883',
        'early_warning_auc': '20768173', 'early_warning_roc': 'a97d9eb5', 'fair_against_official': 'c7601da7',
        'forbearance_calibration': '4c098761', 'forbearance_grid': '1427bfce', 'forbearance_grid_errors': 'fc881685',
        'fund_adequacy': '62b2829c', 'fund_contributions': 'dad0509c', 'fund_coverage_curve': '0a5e24aa',
        'fund_reserves': '2a11e437', 'guarantee_tests': 'c6815295', 'input_files': '79ede784',
        'input_row_counts': '9e68b7d8', 'int_alert_spells': 'ec0b76fe', 'int_balance_sheets': '5aab3e47',
        'int_bank_years': '210718a0', 'int_banks': 'c2403e69', 'int_book_merton_fits': 'aabec4e2',
        'int_calendar': '7075d08f', 'int_capital_classes': 'db8004a4', 'int_correlations': '7a291b01',
        'int_countries': '04b2e8a7', 'int_country_years': '6df7f9b5', 'int_duan_fits': 'c6013e32',
        'int_fits': '7532ba74', 'int_forbearance_parabolas': 'cf515f56', 'int_frontiers': '3759faa0',
        'int_fund_measures': 'c72761cc', 'int_fund_members': 'c0ae08aa', 'int_fund_risk': 'ffbabff5',
        'int_funds': 'd4639b01', 'int_interventions': '9e42cb01', 'int_marcus_shaked_fits': '775bbe04',
        'int_monitor_bounds': '6ede5220', 'int_monitor_fits': 'e41056dd', 'int_monitor_totals': '812a5054',
        'int_monitor_windows': '2933c0cf', 'int_observed_years': '0e09e3b1', 'int_outcomes': '30bf7d2e',
        'int_ownership': 'f5d3715a', 'int_priced': 'd6cb18fa', 'int_production': '59f39f37', 'int_quotes': '6778c2a0',
        'int_rated_banks': '2cf1fabd', 'int_ratings': '313b5ad2', 'int_regressions': '7503689d',
        'int_returns': 'aa159901', 'int_ronn_verma_fits': '775bbe04', 'int_schedule_cells': 'd8fbb7da',
        'int_sensitivity_fits': '44b95852', 'int_warning_scores': 'f5efbe54', 'int_year_series': '1b787ab6',
        'int_year_sheets': '72f1ac46', 'int_year_windows': '32b316d8', 'intervention_notice': '5b068927',
        'method_comparison': '30da3601', 'monitor_alerts': '3db77781', 'monitor_performance': 'b5c23f1f',
        'premium_changes': '673ae04d', 'premium_monitor': 'd93e0baa', 'premium_sensitivity': 'bbe0b8c2',
        'premiums_before_intervention': '474b1dae', 'premiums_by_country': '22d63620',
        'premiums_by_country_year': '5d006025', 'premiums_by_intervention': 'b56296ad',
        'premiums_by_ownership': '8bcd52b5', 'premiums_by_ownership_band': 'ea649e96', 'premiums_by_year': '06e69264',
        'ranking_stability': '9cfbd80b', 'rate_schedules': 'ff4df4f3', 'rating_scale': 'd0b902c8',
        'regression_coefficients': '710e10e0', 'regression_fits': 'eebfaf9e', 'regression_panel': '1e93956c',
        'regression_specs': 'ce341b01', 'rejected_rows': '070c15cb', 'run_info': 'b5a4c367',
        'schedule_categories': 'dd2c8e72', 'schedule_charges': '345d86e9', 'schedule_revenue': 'fa497773',
        'sensitivity_grid': 'd525cfe1', 'stg_balance_sheets': '402aec66', 'stg_banks': 'dde12bb5',
        'stg_capital_classes': '6dbe2e56', 'stg_country_years': '104a8721', 'stg_equity_summaries': '55f01827',
        'stg_excluded_days': 'a21c9b88', 'stg_input_files': '69989442', 'stg_input_tables': '8853974f',
        'stg_interventions': 'b3d7b979', 'stg_market_data': 'fbc8f7b4', 'stg_ownership': '7867e6fa',
        'stg_production': '01bed258', 'stg_rate_schedules': 'ff4df4f3', 'stg_ratings': '6fa01acf',
        'stg_regression_specs': 'ce341b01', 'stg_rejected_rows': '070c15cb', 'stg_schemes': '6ffb7d6b',
        'stg_sensitivity_grid': 'd525cfe1', 'stg_stress_scenarios': '726cb5d0', 'stress_funds': 'c72761cc',
        'stress_premiums': '4e2133c6', 'stress_scenarios': '726cb5d0', 'watch_list': '00053c85',
    }) }}
{% endmacro %}


{# A user's input table has the same columns as the seed of its name, so seeds are known by their rows as well. #}
{% macro first_release_rows() %}
    {{ return({
        'capital_classes': '40b0aebb', 'coverage_ratios': 'b2a8f546', 'forbearance_grid': 'ba6c7d86',
        'rate_schedules': '43575458', 'rating_scale': 'aa0c43a2', 'regression_specs': 'cda2ea2a',
        'sensitivity_grid': '39a9141f', 'stress_scenarios': 'a110ba27',
    }) }}
{% endmacro %}


{% macro is_from_first_release(relation, name, columns_digest) %}
    {%- if first_release_columns().get(name) != columns_digest -%}
        {{ return(false) }}
    {%- elif name not in first_release_rows() -%}
        {{ return(true) }}
    {%- endif -%}
    {%- set query -%}
        select left(md5(string_agg(cast(seed as varchar), ',' order by cast(seed as varchar))), 8) from {{ relation }} as seed
    {%- endset -%}
    {{ return(run_query(query).rows[0][0] == first_release_rows()[name]) }}
{% endmacro %}
