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
      - {name: compared_rate_bps, data_type: double, description: '{{ doc("compared_rate_bps") }}'}
      - {name: system_rate_bps, data_type: double, description: '{{ doc("system_rate_bps") }}'}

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
      - {name: version, data_type: integer, description: '{{ doc("scorecard_version") }}'}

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
