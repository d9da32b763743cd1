seeds:
  - name: rating_scale
    description: Moody's and S&P ratings by notch, with the spread over Aaa of Oda (1999) table 2. He prints Ba2 above Ba3, and nothing below B3.
    config:
      column_types:
        notch: integer
        moodys: varchar
        sp: varchar
        spread_bps: double
  - name: forbearance_grid
    description: Oda's (1999) trial values. Its ends also bound the exact calibration.
    config:
      column_types:
        forbearance: double
  - name: coverage_ratios
    description: Points of the coverage curve. The reported ones are those of Ho, Lai and Lee (2014).
    config:
      column_types:
        coverage_ratio: double
        is_reported: boolean
  - name: regression_specs
    description: The regressions of Laeven (2002) and Onour (2013). The input table of this name describes the columns.
    config:
      column_types:
        spec_id: varchar
        study: varchar
        model: varchar
        outcome: varchar
        predictors: varchar
        effects: varchar
        sample: varchar
        methods: varchar
        first_year: integer
        last_year: integer
        compares_countries: boolean
  - name: rate_schedules
    description: Oda's (1999) flat, fair and banded rates and his matrix, the FDIC's 1996 grids for banks and for savings associations from his table 1, and the CDIC's three grids of 2011 from Ho, Lai and Lee (2014) appendix F.
    config:
      column_types:
        schedule: varchar
        category: bigint
        rate_basis: varchar
        rate_bps: double
        premium_from_bps: double
        premium_below_bps: double
        best_rating: varchar
        worst_rating: varchar
        capital_class: bigint
        supervisory_grade: varchar
  - name: capital_classes
    description: Capital classes of the FDIC and CDIC grids, from the same sources.
    config:
      column_types:
        schedule: varchar
        capital_class: bigint
        min_tier1_ratio: double
        min_total_capital_ratio: double
        min_leverage_ratio: double
  - name: stress_scenarios
    description: Round-number shocks, not any supervisor's scenarios.
    config:
      column_types:
        scenario: varchar
        equity_fall_pct: double
        volatility_rise_pct: double
        correlation_rise_pct: double
  - name: sensitivity_grid
    description: Forbearance and horizon values at which every bank-year is repriced.
    config:
      column_types:
        forbearance: double
        horizon: double
  - name: intervention_words
    description: Words in an intervention's `kind` that mean closure, support or a voluntary exit, in lower case and without accents. The first row decides whose pattern matches, and `beside` too if it has one.
    config:
      column_types: {priority: integer, pattern: varchar, beside: varchar, is_closure: boolean, is_voluntary: boolean}
  - name: shipped_terms
    description: >-
      The failure model's terms. A ratio is held within `low` and `high`, `shift` is added, and the transform is taken.
      `cells` are the figures that it needs, and `sets` the sets that it is in. Outside the US it is learnt in
      `sets_abroad` too, starting from zero. The terms were chosen with hindsight.
    config:
      column_types:
        {term: varchar, sign: integer, low: double, high: double, shift: double, transform: varchar, cells: varchar,
         sets: varchar, sets_abroad: varchar, words: varchar, shown_as: varchar}
  - name: ratio_sets
    description: The sets of terms. A country's year takes the largest that most of its members report.
    config:
      column_types: {ratio_set: varchar, size: integer}
  - name: shipped_loss_history
    description: >-
      The US record in thousands of dollars, from the FDIC's failure list, Statistics at a Glance and Quarterly Banking
      Profile. docs/fund.md has its caveats.
    config:
      column_types:
        {country: varchar, year: integer, n_members: bigint, insured_amount: double, n_closures: bigint, loss: double}
  - name: shipped_coefficients
    description: The failure logits, fitted on all insured US banks with hindsight. `make seeds` writes it.
    config:
      column_types:
        {ratio_set: varchar, years_ahead: integer, term: varchar, coefficient: double, standard_error: double,
         year_clustered_se: double, term_mean: double, term_sd: double, n_bank_years: bigint, n_closures: bigint, first_year: integer, last_year: integer,
         source: varchar}
  - name: shipped_cycle
    description: How US failures cluster, and their long-run rate, from the same fit.
    config:
      column_types:
        {years_ahead: integer, failure_correlation: double, failure_correlation_se: double, mean_probability: double,
         first_year: integer, last_year: integer, source: varchar}
  - name: shipped_loss_rates
    description: The FDIC's cost over assets in the same data, as a curve by size against the median member.
    config:
      column_types:
        {mean_loss_rate: double, sd_loss_rate: double, dispersion: double, intercept: double, size_slope: double,
         size_bend: double, size_knot: double, smallest_size: double, largest_size: double, lowest_loss_rate: double,
         n_closures: bigint, first_year: integer, last_year: integer, source: varchar}
  - name: fund_policies
    description: Funding policies to project. The input table of this name describes the columns.
    config:
      column_types:
        {policy: varchar, rate_bps: double, target_ratio: double, years_to_target: bigint, confidence: double,
         rate_basis: varchar, target_basis: varchar}
  - name: shipped_scorecards
    description: The scorecards of `inputs/scorecards/shipped`, as the loader reads them. `make docs` writes it.
    config:
      column_types: {scorecard: varchar, definition: varchar}
  - name: scorecard_columns
    description: What a scorecard may use besides the sheets and the user's own figures.
    config:
      column_types: {name: varchar, origin: varchar, meaning: varchar}
  - name: currency_digits
    description: The currencies whose smallest unit is not a hundredth, from ISO 4217.
    config:
      column_types: {currency: varchar, digits: integer}
