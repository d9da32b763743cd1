models:
  - name: bill_changes
    description: >-
      Why each member's latest bill differs from the year before. The amounts add up to the change. One row per
      `bank_id`, `scorecard`, `kind`, `cause`.
    data_tests:
      - holds:
          name: bill_changes_rules
          arguments:
            key: [bank_id, scorecard, kind, cause]
            ties_to:
              parent: |
                scorecard_bills as now join int_country_dates using (country) join scorecard_bills as past using (bank_id, scorecard)
                where now.fiscal_year = latest_year and past.fiscal_year = latest_year - 1 and now.rate_basis is not null and past.rate_basis is not null
              by: [bank_id, scorecard]
              totals:
                max(fiscal_year): max(latest_year)
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: scorecard, data_type: varchar, description: '{{ doc("scorecard") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("change_kind") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("change_cause") }}'}
      - {name: amount, data_type: double, description: '{{ doc("change_amount") }}'}
