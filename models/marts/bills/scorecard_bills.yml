models:
  - name: scorecard_bills
    description: >-
      What each member would pay for a year under each scorecard that the input has the figures for. One row per
      `bank_id`, `fiscal_year`, `scorecard`.
    data_tests:
      - holds:
          name: scorecard_bills_rules
          arguments:
            key: [bank_id, fiscal_year, scorecard]
            may_be_empty:
              always: [score, rate_basis, constant, risk_weight, unbounded_outcome, floor, cap, extra_base, version,
                mid_year_outcome]
              mid_year_outcome is null: [mid_year_score]
              rate_basis is null: [rate_bps, contribution]
              rate_basis is distinct from 'scorecard' or risk_weight is null: [bps_per_weight]
              outcome_beyond is null: [nearest_threshold]
              nearest_threshold is null: [outcome_beyond]
            rules:
              - contribution >= 0
              - status != 'ok' or coalesce(risk_weight, rate_bps) between floor and cap
            ties_to:
              parent: int_scorecard_dues
              by: [scorecard, fiscal_year]
              sums: [score, base, extra_base, extra_charge, version, mid_year_score]
              totals:
                count(*): count(*)
                count(constant): count(version)
                sum(risk_weight) filter (rate_basis = 'scorecard'): sum(outcome) filter (is_in_pool)
                sum(abs(unbounded_outcome)): sum(abs(free_outcome))
                count(floor): count(lowest)
                count(cap): count(highest)
                sum(mid_year_outcome): sum(mid_outcome)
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
      - {name: mid_year_score, data_type: double, description: '{{ doc("mid_year_score") }}'}
      - {name: mid_year_outcome, data_type: double, description: '{{ doc("mid_year_outcome") }}'}
