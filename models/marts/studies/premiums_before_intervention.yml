models:
  - name: premiums_before_intervention
    description: >-
      Each intervened bank's premium over the five years before, beside its peers'. One row per `bank_id`,
      `fiscal_year`, `method`.
    data_tests:
      - holds:
          name: premiums_before_intervention_rules
          arguments:
            key: [bank_id, fiscal_year, method]
            may_be_empty:
              always: [peer_median_bps]
            rules:
              - years_before >= 0
            ties_to:
              parent: |
                (select *, median(premium_bps) filter (intervention_year is null) over (partition by country, fiscal_year, method) as peer_median_bps from int_priced)
                where intervention_year - fiscal_year between 0 and 5
              by: [bank_id, fiscal_year, method]
              same: [premium_bps, peer_median_bps]
              figures:
                years_before: intervention_year - fiscal_year
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: years_before, data_type: integer, description: '{{ doc("years_before") }}'}
      - {name: premium_bps, data_type: double, description: '{{ doc("premium_bps") }}'}
      - {name: peer_median_bps, data_type: double, description: '{{ doc("peer_median_bps") }}'}
