models:
  - name: schedule_charges
    description: >-
      What each bank pays under each rate schedule. One row per `bank_id`, `fiscal_year`, `method`, `schedule`.
    data_tests:
      - holds:
          name: schedule_charges_rules
          arguments:
            key: [bank_id, fiscal_year, method, schedule]
            may_be_empty:
              always: [currency, insured_amount, payment, cross_subsidy, profit_burden]
              status != 'ok': [category, rate_bps]
            rules:
              - (status = 'ok') = (rate_bps is not null)
              - rate_bps >= 0
            equals:
              payment: rate_bps / 10000 * insured_amount
              cross_subsidy: (annual_premium_bps - rate_bps) / 10000 * insured_amount
            ties_to:
              parent: |
                int_chargeable cross join (select count(distinct schedule) as n_schedules from stg_rate_schedules)
              by: []
              totals:
                count(*) filter (method != 'accounts'): coalesce(sum(n_schedules) filter (method != 'accounts'), 0)
                sum(premium_bps) filter (method != 'accounts'): sum(n_schedules * premium_bps) filter (method != 'accounts')
                sum(insured_amount) filter (method != 'accounts'): sum(n_schedules * insured_amount) filter (method != 'accounts')
                bool_or(method = 'accounts') is true: bool_or(method = 'accounts' and {{ assumption('member_schedule_years') }} > 0) is true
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
