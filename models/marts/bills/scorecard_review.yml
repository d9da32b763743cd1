models:
  - name: scorecard_review
    description: >-
      What each scorecard raised, from whom, and how steadily. One row per `country`, `fiscal_year`, `scorecard`,
      `member_group`.
    data_tests:
      - holds:
          name: scorecard_review_rules
          arguments:
            key: [country, fiscal_year, scorecard, member_group]
            may_be_empty:
              always: [is_hindsight, paid_over_fair_share]
              n_not_covered = n_members: [mean_rate_bps]
              p95_rate_change is null: [mean_rate_change]
              mean_rate_change is null: [p95_rate_change]
            rules:
              - n_at_floor + n_at_cap + n_not_covered <= n_members
              - paid_over_fair_share is not null or member_group != 'all' or revenue = 0 or expected_loss = 0
              - n_above_fair_rate <= n_members
            ties_to:
              parent: scorecard_bills join (select bank_id, fiscal_year, expected_loss from int_scorecard_members) using (bank_id, fiscal_year) where rate_basis is not null
              by: [country, fiscal_year, scorecard]
              totals:
                sum(n_members) filter (member_group = 'all'): count(*)
                sum(n_members) filter (member_group != 'all'): 2 * count(*)
                sum(n_assumed): 3 * count(*) filter (is_assumed)
                sum(base): 3 * sum(base)
                sum(revenue): 3 * sum(contribution)
                sum(expected_loss): 3 * sum(expected_loss)
                max(mean_rate_bps) filter (member_group = 'all'): avg(rate_bps) filter (status != 'not_covered')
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
