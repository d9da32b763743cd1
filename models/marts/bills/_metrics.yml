semantic_models:
  - name: member_bills
    description: Each member's bill under each policy. Group or filter by policy and country, as their bills cannot be added up.
    model: ref('fairpremium', 'member_bills')
    config: &switch
      enabled: >-
        {{ var('fairpremium_metrics', target.profile_name == 'fairpremium') | string | lower == 'true'
        and ((var('only') or 'all') | string | replace(',', ' ') | replace("'", ' ')).split()
        | select('in', ['all', 'bills']) | list != [] }}
    defaults: {agg_time_dimension: year_end}
    primary_entity: bill
    entities:
      - {name: bank, type: foreign, expr: bank_id}
    dimensions:
      - {name: year_end, type: time, expr: "make_date(fiscal_year, 12, 31)", type_params: {time_granularity: year}}
      - {name: bank_id, type: categorical}
      - {name: fiscal_year, type: categorical}
      - {name: country, type: categorical}
      - {name: policy, type: categorical}
      - {name: status, type: categorical}
      - {name: weight_basis, type: categorical}
    measures:
      - {name: n_billed_banks, agg: count_distinct, expr: "case when status = 'ok' then bank_id end"}
      - {name: n_bill_pools, agg: count_distinct, expr: "country || ' ' || policy"}
      - {name: contributions, agg: sum, expr: contribution}
      - {name: billed_insured_amounts, agg: sum, expr: insured_amount}

metrics:
  - {name: n_billed_banks, label: Banks billed, type: simple, type_params: {measure: n_billed_banks}, config: *switch}
  - name: billed_amount
    label: Amount billed
    description: It is empty over several policies or countries.
    type: derived
    type_params:
      expr: case when n_bill_pools = 1 then contributions end
      metrics: [{name: n_bill_pools}, {name: contributions}]
    config: *switch
  - name: billed_rate_bps
    label: Rate billed on the insured amount (bp)
    description: It is empty over several policies or countries.
    type: derived
    type_params:
      expr: case when n_bill_pools = 1 then 10000 * contributions / nullif(billed_insured_amounts, 0) end
      metrics: [{name: n_bill_pools}, {name: contributions}, {name: billed_insured_amounts}]
    config: *switch

  - name: n_bill_pools
    label: "Part only: number of policies and countries"
    type_params: {measure: n_bill_pools}
    <<: &part
      type: simple
      description: It serves only to work out other metrics, and can mislead by itself.
      config: {<<: *switch, meta: {is_part: true}}
  - {name: contributions, label: "Part only: sum of bills", type_params: {measure: contributions}, <<: *part}
  - {name: billed_insured_amounts, label: "Part only: sum of insured amounts billed", type_params: {measure: billed_insured_amounts}, <<: *part}
