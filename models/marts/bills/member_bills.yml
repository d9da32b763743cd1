models:
  - name: member_bills
    description: >-
      What each member pays next year under each policy, beside a flat rate. One row per `bank_id`, `policy`.
    data_tests:
      - holds:
          name: member_bills_rules
          arguments:
            key: [bank_id, policy]
            may_be_empty:
              always: [fair_rate_bps, compared_rate_bps, system_rate_bps]
            rules:
              - contribution >= 0
            equals:
              extra_over_flat: contribution - flat_contribution
            ties_to:
              parent: |
                int_risk_weights
                join (select country, policy from fund_policy_rates where yearly_target is not null and rate_source != 'scorecard') using (country)
              by: [bank_id, policy]
              same: [country, fiscal_year, status, fair_rate_bps, risk_weight, weight_on_chance_alone, compared_rate_bps,
                system_rate_bps]
              figures:
                insured_amount: billed_amount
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
