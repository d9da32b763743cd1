name: fairpremium
version: "0.5.0"
profile: fairpremium
require-dbt-version: [">=1.11.0", "<1.13.0"]

test-paths: [tests/data]

query-comment: null

flags:
  send_anonymous_usage_stats: false

vars:
  # Each of these is a var. The list keeps its name so that a host project's overrides can be told from it.
  assumption_defaults: &defaults
    horizon: 1.0
    forbearance: 1.0
    debt_basis: liabilities
    volatility_window_months: 12
    standard_errors: robust
    trading_days: auto
    debt_path: year_end
    exclude_intervention_days: false
    return_days: 1
    correct_prices: true
    comparison_periods: none
    target_premium_bps: official

    min_returns: 30
    max_balance_sheet_age_months: 15
    closed_day_min_banks: 3
    closed_day_share: 0.8
    long_gap_days: 14
    sparse_gap_days: 4
    share_change_tolerance: 0.02
    repair_splits: true
    repair_quotes: true
    stale_share: 0.5

    thin_share: 0.2
    short_window_years: 0.5
    share_issue_rise: 0.25
    max_equity_to_debt: 3.0
    max_price_to_book: 6.0
    extreme_volatility: 0.5
    near_zero_equity: 0.005

    book_assets: total_assets
    book_window_years: 5
    min_book_changes: 4

    default_asset_correlation: 0.54
    fund_error: 0.01
    stress_years: 3

    monitor_frequency: monthly
    publication_lag_days: 90
    watch_bps: 20.0
    alarm_bps: 100.0
    peer_jump_factor: 3.0
    alert_horizon_days: 365

    padding_repeats: 5
    dropped_share: 0.1
    crisis_year: 0
    holders_report: together

    failure_model: auto
    refit_closures: 100
    backtest_closures: 30
    fit_through_year: 2199
    fire_sale_discount: 0.15
    watch_failure_probability: 0.02
    watch_triggers: none

    cycle_persistence: 0.8
    outlook_error: 0.02
    simulation_seed: 1
    deposit_growth: 0.03
    fund_yield: 0.02
    running_costs_bps: 0.0
    default_target_ratio: 0.02
    target_confidence: 0.75
    max_rate_bps: 100.0
    crisis_odds_years: 100
    risk_weight_floor: 0.5
    risk_weight_cap: 2.0
    member_schedule_years: 3
    record_from_year: 0
    max_yearly_change: 0.0
    billing_year: latest

    loan_years: 10
    debt_years: 5
    borrower_volatility: 0.2
    borrower_common_share: 0.5
    loan_to_value: 0.66
    collateral_depreciation: 0.005
    bank_payout: 0.002
    interest_rate: 0.03

    only: all
    max_closed_year_move: any
    max_rejected_share: 0.01
    waived_checks: none
    quotes_per_batch: 2000000
  <<: *defaults

  # Each room, and the earlier ones that it stands on. A model reads only its own room and those below it.
  # Bills and the watch list stand on validation for their caveat on how far the score is tested.
  fairpremium_rooms:
    staging: []
    core: [staging]
    quality: [core]
    premiums: [quality]
    members: [quality]
    studies: [premiums, members]
    market_fund: [premiums]
    scorecards: [premiums, members]
    fund: [scorecards]
    validation: [scorecards]
    bills: [fund, validation]
    monitor: [fund, validation]

  # The tables that most users need, each with its question. They get the tag `key_table`, and are listed first.
  fairpremium_key_tables:
    bank_year_premiums: What is each bank's fair premium in each year, by each method?
    premiums_by_country: What are the mean and median premiums of each country?
    group_comparisons: Is a country, a type of owner or a group of your own riskier than its peer banks?
    premium_monitor: How has each listed bank's premium moved from month to month, and why?
    member_risk: How likely is each bank to be closed, judged by its balance sheet, and what would that cost?
    watch_list: Which banks need watching now, and why?
    fund_needs: How large must the fund be?
    fund_policy_rates: What premium rate brings the fund to its target?
    scorecard_bills: What does each member pay under a published rule?
    member_bills: What does each member pay if bills follow its expected loss?
    dim_banks: What are each bank's name, country and standing?
    input_checks: What looks wrong in the input?

  # Outside this range, the banks' debt and GDP are taken to be in different units.
  plausible_debt_to_gdp: [0.00001, 100]
  # What else an input may be. `input_checks` reads these, and the loader the last three too, to settle units.
  fairpremium_plausible:
    liabilities_to_assets: [0.2, 1.5]
    least_part: 0.002
    odd_sheets_share: 0.01
    equity_volatility: [0.01, 4]
    official_premium_bps: [0, 500]
    spread_bps: [0, 10000]
    stakes_pct: [0, 100.5]
    typical_price_to_book: {usual: [0.3, 3.5], doubtful: [0.15, 6], impossible: [0.005, 50]}
    typical_equity_to_debt: {usual: [0.02, 0.4], doubtful: [0.002, 1], impossible: [0.0001, 20]}
    times_off_peers: 50

  # What each var above may be. The `assumption` macro, the command and docs/settings.md all read this.
  assumption_rules:
    horizon: {min: 0.01, max: 30, about: "Years until the next audit, T."}
    forbearance: {min: 0.5, max: 1, about: "Assets over debt at which the bank is closed, ρ."}
    debt_basis: {choices: [liabilities, deposits], about: "Debt is liabilities less acceptances, or deposits."}
    volatility_window_months: {min: 1, max: 12, whole: true, about: "Months of quotes behind each estimate."}
    standard_errors: {choices: [robust, normal], about: "`robust` allows for heavy tails and clustered volatility. `normal` is the papers' own, for Duan alone."}
    trading_days: {choices: [auto, actual], min: 50, max: 366, about: "Open dates in a year. `auto` is 252 in a five-day market, and else the actual count."}
    debt_path: {choices: [year_end, reported], about: "One debt for the whole window, or at each quote that of the latest balance sheet."}
    exclude_intervention_days: {flag: true, about: "Drops the returns of a bank's intervention date and of the next open date."}
    return_days: {min: 1, max: 20, whole: true, about: "Open dates that a return spans; 5 gives weekly returns."}
    correct_prices: {flag: true, about: "Corrects a window that has the warning `price_limit` or `smoothed_prices`, as both hide volatility."}
    comparison_periods: {choices: [none], periods: true, about: "Ranges of fiscal years in which `group_comparisons` also compares the groups, such as `2003-2006 2008-2009`."}
    target_premium_bps: {choices: [official], min: 0.01, max: 10000, about: "The premium a year that `capital_needed` would bring a bank down to. `official` is the scheme's rate if that is above zero, and otherwise 10 bp."}
    min_returns: {min: 2, max: 366, whole: true, about: "Fewer kept returns give `too_few_returns`."}
    max_balance_sheet_age_months: {min: 0, max: 120, whole: true, about: "An older balance sheet gives `no_balance_sheet`."}
    closed_day_min_banks: {min: 1, max: 1000000, whole: true, about: "Quoted banks needed to call a date closed."}
    closed_day_share: {min: 0.01, max: 1, about: "Share of them that must repeat their last quote."}
    long_gap_days: {min: 1, max: 366, whole: true, about: "A longer gap is measured in calendar time."}
    sparse_gap_days: {min: 1, max: 366, whole: true, about: "A longer median gap puts the whole window in calendar time."}
    share_change_tolerance: {min: 0.000001, max: 100, about: "A return is dropped if price and market cap differ by more, in logs."}
    repair_splits: {flag: true, about: "Moves a late change in the share count to the day on which the price shows the split."}
    repair_quotes: {flag: true, about: "Treats as missing a quote that doubles or halves, and is undone by the next."}
    stale_share: {min: 0, max: 1, about: "A larger share of zero returns gives `stale_quotes`."}
    thin_share: {min: 0, max: 1, about: "A larger share of zero returns warns of `thin_trading`."}
    short_window_years: {min: 0, max: 1, about: "A shorter window warns of `short_window`."}
    share_issue_rise: {min: 0.01, max: 100, about: "A larger rise in a day, with no price, warns of `possible_share_issue`."}
    max_equity_to_debt: {min: 0.01, max: 1000000, about: "A higher E/D warns of `implausible_leverage`."}
    max_price_to_book: {min: 0.01, max: 1000000, about: "A higher price-to-book warns of `implausible_leverage`."}
    extreme_volatility: {min: 0.01, max: 100, about: "A higher asset volatility warns of `extreme_volatility`."}
    near_zero_equity: {min: 0, max: 1, about: "A lower E/D warns of `equity_near_zero`."}
    book_assets: {choices: [total_assets, loans_and_cash], about: "What `book_merton` takes for assets. Onour takes net loans plus cash."}
    book_window_years: {min: 1, max: 30, whole: true, about: "Years of book assets behind `book_merton`."}
    min_book_changes: {min: 2, max: 400, whole: true, about: "Changes in book assets that it needs."}
    default_asset_correlation: {min: 0, max: 1, about: "Used where neither quotes nor the scheme give one."}
    fund_error: {min: 0.001, max: 0.2, about: "Relative standard error that joint reserves must reach."}
    stress_years: {min: 0, max: 200, whole: true, about: "How many of each country's latest priced years are stressed."}
    monitor_frequency: {choices: [monthly, weekly, daily, "off"], about: "How often the monitor takes a reading."}
    publication_lag_days: {min: 0, max: 730, whole: true, about: "Days until a balance sheet without `published_on` is public."}
    watch_bps: {min: 0, max: 10000, about: "Lower band of alerts and of the watch list, for a premium a year."}
    alarm_bps: {min: 0, max: 10000, about: "Upper band."}
    peer_jump_factor: {min: 1, max: 1000, about: "A jump multiplies 1 + bp by this much more than the peers' median."}
    alert_horizon_days: {min: 1, max: 3650, whole: true, about: "An alert is false if it ends and no intervention follows within this."}
    padding_repeats: {min: 2, max: 366, whole: true, about: "This many repeats of a quote mean that the share has stopped trading."}
    dropped_share: {min: 0, max: 1, about: "A larger share of returns dropped as share issues warns of `many_returns_dropped`."}
    crisis_year: {min: 0, max: 2199, whole: true, about: "The papers' crisis year; 0 takes the year with most interventions."}
    holders_report: {choices: [together, separately], about: "`together` if a bank's ownership rows of one date are its whole register. `separately` if each holder files on its own dates, so that a stake stands until that holder reports again."}
    failure_model: {choices: [auto, shipped, own], about: "Whose coefficients score the members. `auto` moves the shipped ones by your closures."}
    refit_closures: {min: 10, max: 1000000, whole: true, about: "Closures in the input from which `auto` fits without the shipped prior."}
    backtest_closures: {min: 5, max: 1000000, whole: true, about: "Closures that a real-time fit of US banks needs."}
    fit_through_year: {min: 1800, max: 2199, whole: true, about: "Your own fit sees no outcome after this year."}
    fire_sale_discount: {min: 0.01, max: 0.99, about: "Loss on loans sold in a run."}
    watch_failure_probability: {min: 0, max: 1, about: "A higher chance of closure within three years flags a bank that also stands out in its country."}
    watch_triggers:
      choices: [none]
      # One trigger, without its spaces. Only these characters can reach the SQL.
      trigger: '([a-z_][a-z0-9_]*)(?:/([a-z_][a-z0-9_]*))?([<>]=?)(-?[0-9]*\.?[0-9]+)(%?)'
      about: "Your own reasons to [watch a bank](members.md#the-watch-list), such as `tier1_ratio < 6%, nonperforming_loans / net_loans > 0.1`."
    cycle_persistence: {min: 0, max: 0.95, about: "Correlation of one year's common factor with the next, in today's view."}
    outlook_error: {min: 0.002, max: 0.2, about: "Relative error sought for the five-year loss at 99%."}
    simulation_seed: {min: 0, max: 1000000000, whole: true, about: "Seed of the outlook and the projection."}
    deposit_growth: {min: -0.5, max: 1, about: "Yearly growth of the insured amount, and of losses with it."}
    fund_yield: {min: -0.5, max: 1, about: "Yearly return on the fund, and its cost of borrowing when negative."}
    running_costs_bps: {min: 0, max: 1000, about: "The insurer's yearly costs, on the insured amount."}
    default_target_ratio: {min: 0, max: 1, about: "Target fund where neither the policy nor the scheme gives one."}
    target_confidence: {min: 0.01, max: 0.99, about: "Chance of reaching the target in time that a solved rate gives."}
    max_rate_bps: {min: 0, max: 10000, about: "A target that needs a higher rate is out of reach."}
    crisis_odds_years: {min: 2, max: 100000, whole: true, about: "The crisis scenario starts with a year as bad as one in this many."}
    risk_weight_floor: {min: 0.01, max: 1, about: "Lowest risk weight in a member's bill."}
    risk_weight_cap: {min: 1, max: 1000, about: "Highest risk weight."}
    member_schedule_years: {min: 0, max: 200, whole: true, about: "Latest years in which the schedules also charge members by their accounts."}
    max_yearly_change: {min: 0, max: 100, about: "Under a scorecard, the most that a member's rate or risk weight may move in a year, as in 0.25; 0 sets no limit."}
    billing_year: {choices: [latest], min: 1800, max: 2199, whole: true, about: "The fiscal year whose returns are billed, and on which the fund is sized. `latest` is the latest that is complete."}
    record_from_year: {min: 0, max: 2199, whole: true, about: "The long-run view and the replay leave out the record before this year."}
    loan_years: {min: 2, max: 30, whole: true, about: "Loan-book model: term of a loan, which must exceed `debt_years`."}
    debt_years: {min: 1, max: 29, whole: true, about: "Term of the bank's debt."}
    borrower_volatility: {min: 0.02, max: 0.6, about: "Volatility of borrowers' collateral."}
    borrower_common_share: {min: 0.05, max: 0.95, about: "Share of its variance that all borrowers have in common."}
    loan_to_value: {min: 0.1, max: 0.95, about: "A new loan over its collateral."}
    collateral_depreciation: {min: 0, max: 0.1, about: "Yearly depreciation of collateral."}
    bank_payout: {min: 0.0001, max: 0.1, about: "Yearly payout to shareholders, over assets."}
    interest_rate: {min: -0.05, max: 0.3, about: "The risk-free rate, which hardly moves a loan-book premium."}
    max_closed_year_move: {choices: [any], min: 0, max: 1000, about: "A run fails if a closed year's figure goes, or moves by a larger share, against the run before."}
    only:
      choices: [all, staging, core, quality, premiums, members, studies, market_fund, scorecards, fund, validation, bills, monitor]
      several: true
      about: "The [rooms](#running-only-some-rooms) to build, with those that they depend on."
    max_rejected_share: {min: 0, max: 1, about: "A larger share of a table's rows rejected stops the run."}
    waived_checks:
      choices: [none, sum_of_others, two_ids, unbalanced, part_above_whole, insured_above_deposits, income_timing,
        dated_day_after, unit_jump, quote_jump, copied_sheet, emptied_column, control_total, implausible_figure,
        split, possible_split, bad_quote, mixed_units, empty_input, no_market_cap,
        unknown_stake, vanished_holder, guessed_fiscal_year, closed_but_filing, quote_gap, unknown_bank,
        record_gap, billing_year, unknown_figure]
      several: true
      about: "Checks of the input whose findings you accept. They stay in `input_checks`."
    quotes_per_batch: {min: 1000, max: 1000000000, whole: true, about: "Most quotes processed at once; a low memory limit lowers it. It changes no result."}

on-run-start: "{{ fairpremium.prepare_build() }}"

models:
  fairpremium:
    +schema: fairpremium
    +materialized: own_table
    staging:
      +materialized: own_view
    # `fairpremium run` skips a model tagged needs_<table> when that input is absent, and publishes it empty.
    # So it must then be empty, and only a mart may be read by a model without the tag.
    intermediate:
      monitor:
        int_monitor_bounds: &quotes {+tags: needs_market_data}
        int_monitor_totals: *quotes
        int_monitor_windows: *quotes
        int_monitor_fits: *quotes
        int_alert_bands: *quotes
        int_alert_spells: *quotes
      studies:
        int_rated_banks: &ratings {+tags: needs_ratings}
        int_forbearance_parabolas: *ratings
        int_production: &production {+tags: needs_production}
        int_frontiers: *production
        int_index_days: *quotes
        int_warning_scores: &events {+tags: needs_interventions}
      members:
        validation:
          int_backtest_scores: *events
    marts:
      +contract: {enforced: true}
      premiums:
        window_comparison: *quotes
        premium_choices: *quotes
        intervention_paths: *events
      monitor:
        premium_monitor: *quotes
        monitor_alerts: *quotes
        monitor_performance: *quotes
        intervention_notice: *quotes
        country_risk_index: *quotes
      studies:
        forbearance_grid_errors: *ratings
        forbearance_calibration: *ratings
        calibrated_premiums: *ratings
        guarantee_tests: *quotes
        bank_share_index: *quotes
        market_comparison: *ratings
        bank_efficiency: *production
        early_warning_auc: *events
        early_warning_roc: *events
        premiums_before_intervention: *events
      members:
        failure_backtest: *events
        failure_calibration: *events

seeds:
  fairpremium:
    +schema: fairpremium
    +full_refresh: true
    +post-hook: "{{ fairpremium.mark_as_ours(this) }}"

snapshots:
  fairpremium:
    +schema: fairpremium
    +strategy: fairpremium.tolerance
    +snapshot_meta_column_names: {dbt_valid_from: valid_from, dbt_valid_to: valid_to}
