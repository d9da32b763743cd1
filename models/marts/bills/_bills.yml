models:
  - name: member_bills
    description: >-
      What each member pays next year under each policy, beside a flat rate. One row per `bank_id`, `policy`.
    data_tests:
      - grain:
          name: member_bills_grain
          arguments: {columns: [bank_id, policy]}
      - holds:
          name: member_bills_rules
          arguments:
            rules:
              - contribution >= 0
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: policy, data_type: varchar, description: '{{ doc("policy") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("bill_status") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: fair_rate_bps, data_type: double, description: '{{ doc("fair_rate_bps") }}'}
      - {name: risk_weight, data_type: double, description: '{{ doc("risk_weight") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("member_rate") }}'}
      - {name: contribution, data_type: double, description: '{{ doc("contribution") }}'}
      - {name: flat_contribution, data_type: double, description: '{{ doc("flat_contribution") }}'}
      - {name: extra_over_flat, data_type: double, description: '{{ doc("extra_over_flat") }}'}
      - {name: weight_basis, data_type: varchar, description: '{{ doc("weight_basis") }}'}
      - {name: weight_on_chance_alone, data_type: double, description: '{{ doc("weight_on_chance_alone") }}'}

  - name: schedule_charges
    description: >-
      What each bank pays under each rate schedule. One row per `bank_id`, `fiscal_year`, `method`, `schedule`.
    data_tests:
      - grain:
          name: schedule_charges_grain
          arguments: {columns: [bank_id, fiscal_year, method, schedule]}
      - holds:
          name: schedule_charges_rules
          arguments:
            rules:
              - (status = 'ok') = (rate_bps is not null)
              - rate_bps >= 0
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: category, data_type: bigint, description: '{{ doc("category") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("rate_bps") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: payment, data_type: double, description: '{{ doc("payment") }}'}
      - {name: cross_subsidy, data_type: double, description: '{{ doc("cross_subsidy") }}'}
      - {name: profit_burden, data_type: double, description: '{{ doc("profit_burden") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}

  - name: schedule_revenue
    description: >-
      Whether each schedule raises the expected loss of the banks it can classify. One row per `country`,
      `fiscal_year`, `method`, `schedule`.
    data_tests:
      - grain:
          name: schedule_revenue_grain
          arguments: {columns: [country, fiscal_year, method, schedule]}
      - holds:
          name: schedule_revenue_rules
          arguments:
            rules:
              - abs(revenue + undercharged_amount - overcharged_amount - expected_loss) <= 1e-9 * (revenue + expected_loss) + 1e-200
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: n_banks_left_out, data_type: bigint, description: '{{ doc("n_banks_left_out") }}'}
      - {name: revenue, data_type: double, description: '{{ doc("revenue") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("yearly_loss") }}'}
      - {name: revenue_to_expected_loss, data_type: double, description: '{{ doc("revenue_to_expected_loss") }}'}
      - {name: undercharged_amount, data_type: double, description: '{{ doc("undercharged_amount") }}'}
      - {name: overcharged_amount, data_type: double, description: '{{ doc("overcharged_amount") }}'}

  - name: schedule_categories
    description: >-
      The share of banks in each rate category. One row per `country`, `fiscal_year`, `method`, `schedule`,
      `category`.
    data_tests:
      - grain:
          name: schedule_categories_grain
          arguments: {columns: [country, fiscal_year, method, schedule, category]}
      - holds:
          name: schedule_categories_rules
          arguments:
            rules:
              - share_of_banks between 0 and 1
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: schedule, data_type: varchar, description: '{{ doc("schedule") }}'}
      - {name: category, data_type: bigint, description: '{{ doc("category") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: share_of_banks, data_type: double, description: '{{ doc("share_of_banks") }}'}

  - name: bank_subsidies
    description: >-
      How far each bank's fair premium exceeds the official rate, which is zero under an implicit scheme. One row
      per `bank_id`, `fiscal_year`, `method`.
    data_tests:
      - grain:
          name: bank_subsidies_grain
          arguments: {columns: [bank_id, fiscal_year, method]}
      - holds:
          name: bank_subsidies_rules
          arguments:
            rules:
              - subsidy_bps <= annual_premium_bps
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: currency, data_type: varchar, description: '{{ doc("currency") }}'}
      - {name: is_explicit, data_type: boolean, description: '{{ doc("is_explicit") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: official_premium_bps, data_type: double, description: '{{ doc("official_premium_bps") }}'}
      - {name: subsidy_bps, data_type: double, description: '{{ doc("subsidy_bps") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("bank_insured_amount") }}'}
      - {name: insured_basis, data_type: varchar, description: '{{ doc("insured_basis") }}'}
      - {name: subsidy, data_type: double, description: '{{ doc("subsidy") }}'}
      - {name: annual_premium_bps, data_type: double, description: '{{ doc("annual_premium_bps") }}'}

  - name: dim_scorecards
    description: >-
      The premium rules, shipped and your own. One row per `scorecard`.
    data_tests:
      - grain:
          name: dim_scorecards_grain
          arguments: {columns: [scorecard]}
      - holds:
          name: dim_scorecards_rules
          arguments:
            rules:
              - minimum_bill >= 0
    columns:
      - {name: scorecard, data_type: varchar, description: '{{ doc("scorecard") }}'}
      - {name: title, data_type: varchar, description: '{{ doc("scorecard_title") }}'}
      - {name: is_shipped, data_type: boolean, description: '{{ doc("is_shipped") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("scorecard_source") }}'}
      - {name: as_of, data_type: varchar, description: '{{ doc("as_of") }}'}
      - {name: leaves_out, data_type: varchar, description: '{{ doc("leaves_out") }}'}
      - {name: gives_risk_weight, data_type: boolean, description: '{{ doc("gives_risk_weight") }}'}
      - {name: base_formula, data_type: varchar, description: '{{ doc("base_formula") }}'}
      - {name: extra_rate_bps, data_type: double, description: '{{ doc("extra_rate_bps") }}'}
      - {name: minimum_bill, data_type: double, description: '{{ doc("minimum_bill") }}'}

  - name: scorecard_bills
    description: >-
      What each member would pay for a year under each scorecard that the input has the figures for. One row per
      `bank_id`, `fiscal_year`, `scorecard`.
    data_tests:
      - grain:
          name: scorecard_bills_grain
          arguments: {columns: [bank_id, fiscal_year, scorecard]}
      - holds:
          name: scorecard_bills_rules
          arguments:
            rules:
              - contribution >= 0
              - status != 'ok' or coalesce(risk_weight, rate_bps) between floor and cap
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: scorecard, data_type: varchar, description: '{{ doc("scorecard") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("scorecard_status") }}'}
      - {name: score, data_type: double, description: '{{ doc("score") }}'}
      - {name: rate_bps, data_type: double, description: '{{ doc("scorecard_rate") }}'}
      - {name: base, data_type: double, description: '{{ doc("base") }}'}
      - {name: contribution, data_type: double, description: '{{ doc("scorecard_contribution") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: is_in_force, data_type: boolean, description: '{{ doc("is_in_force") }}'}
      - {name: is_assumed, data_type: boolean, description: '{{ doc("is_assumed") }}'}
      - {name: rate_basis, data_type: varchar, description: '{{ doc("scorecard_rate_basis") }}'}
      - {name: constant, data_type: double, description: '{{ doc("score_constant") }}'}
      - {name: risk_weight, data_type: double, description: '{{ doc("scorecard_weight") }}'}
      - {name: bps_per_weight, data_type: double, description: '{{ doc("bps_per_weight") }}'}
      - {name: unbounded_outcome, data_type: double, description: '{{ doc("unbounded_outcome") }}'}
      - {name: floor, data_type: double, description: '{{ doc("floor") }}'}
      - {name: cap, data_type: double, description: '{{ doc("cap") }}'}
      - {name: held_by, data_type: varchar, description: '{{ doc("held_by") }}'}
      - {name: extra_base, data_type: double, description: '{{ doc("extra_base") }}'}
      - {name: extra_charge, data_type: double, description: '{{ doc("extra_charge") }}'}
      - {name: nearest_threshold, data_type: double, description: '{{ doc("nearest_threshold") }}'}
      - {name: outcome_beyond, data_type: double, description: '{{ doc("outcome_beyond") }}'}

  - name: scorecard_points
    description: >-
      Each covered member's indicators under each scorecard. One row per `bank_id`, `fiscal_year`, `scorecard`,
      `indicator`.
    data_tests:
      - grain:
          name: scorecard_points_grain
          arguments: {columns: [bank_id, fiscal_year, scorecard, indicator]}
      - holds:
          name: scorecard_points_rules
          arguments:
            rules:
              - rank_pct between 0 and 100
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: scorecard, data_type: varchar, description: '{{ doc("scorecard") }}'}
      - {name: indicator, data_type: varchar, description: '{{ doc("indicator") }}'}
      - {name: value, data_type: double, description: '{{ doc("indicator_value") }}'}
      - {name: points, data_type: double, description: '{{ doc("points") }}'}
      - {name: weight, data_type: double, description: '{{ doc("indicator_weight") }}'}
      - {name: rank_pct, data_type: double, description: '{{ doc("rank_pct") }}'}
      - {name: is_assumed, data_type: boolean, description: '{{ doc("is_assumed") }}'}
      - {name: is_empty, data_type: boolean, description: '{{ doc("is_empty") }}'}
      - {name: position, data_type: integer, description: '{{ doc("indicator_position") }}'}
      - {name: formula, data_type: varchar, description: '{{ doc("formula") }}'}
      - {name: figures_used, data_type: varchar, description: '{{ doc("figures_used") }}'}
      - {name: nearest_threshold, data_type: double, description: '{{ doc("nearest_threshold") }}'}
      - {name: points_beyond, data_type: double, description: '{{ doc("points_beyond") }}'}

  - name: bill_changes
    description: >-
      Why each member's latest bill differs from the year before. The amounts add up to the change. One row per
      `bank_id`, `scorecard`, `kind`, `cause`.
    data_tests:
      - grain:
          name: bill_changes_grain
          arguments: {columns: [bank_id, scorecard, kind, cause]}
      - holds:
          name: bill_changes_rules
          arguments:
            rules:
              - amount is not null
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: scorecard, data_type: varchar, description: '{{ doc("scorecard") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("change_kind") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("change_cause") }}'}
      - {name: amount, data_type: double, description: '{{ doc("change_amount") }}'}

  - name: scorecard_review
    description: >-
      What each scorecard raised, from whom, and how steadily. One row per `country`, `fiscal_year`, `scorecard`,
      `member_group`.
    data_tests:
      - grain:
          name: scorecard_review_grain
          arguments: {columns: [country, fiscal_year, scorecard, member_group]}
      - holds:
          name: scorecard_review_rules
          arguments:
            rules:
              - n_at_floor + n_at_cap + n_not_covered <= n_members
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: scorecard, data_type: varchar, description: '{{ doc("scorecard") }}'}
      - {name: member_group, data_type: varchar, description: '{{ doc("member_group") }}'}
      - {name: n_members, data_type: bigint, description: '{{ doc("n_members") }}'}
      - {name: n_not_covered, data_type: bigint, description: '{{ doc("n_not_covered") }}'}
      - {name: n_assumed, data_type: bigint, description: '{{ doc("n_assumed") }}'}
      - {name: n_at_floor, data_type: bigint, description: '{{ doc("n_at_floor") }}'}
      - {name: n_at_cap, data_type: bigint, description: '{{ doc("n_at_cap") }}'}
      - {name: base, data_type: double, description: '{{ doc("base") }}'}
      - {name: revenue, data_type: double, description: '{{ doc("scorecard_revenue") }}'}
      - {name: mean_rate_bps, data_type: double, description: '{{ doc("covered_mean_rate") }}'}
      - {name: expected_loss, data_type: double, description: '{{ doc("group_expected_loss") }}'}
      - {name: paid_over_fair_share, data_type: double, description: '{{ doc("paid_over_fair_share") }}'}
      - {name: n_above_fair_rate, data_type: bigint, description: '{{ doc("n_above_fair_rate") }}'}
      - {name: mean_rate_change, data_type: double, description: '{{ doc("mean_rate_change") }}'}
      - {name: p95_rate_change, data_type: double, description: '{{ doc("p95_rate_change") }}'}
      - {name: is_hindsight, data_type: boolean, description: '{{ doc("is_hindsight") }}'}
