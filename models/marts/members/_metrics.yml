# They need the time spine of the premiums room, so they are on only where both rooms are built.
semantic_models:
  - name: member_risk
    description: Each member's chance of closure and expected loss. Group or filter by fiscal year, and for money by country.
    model: ref('fairpremium', 'member_risk')
    config: &switch
      enabled: >-
        {{ var('fairpremium_metrics', target.profile_name == 'fairpremium') | string | lower == 'true'
        and ((var('only') or 'all') | string | replace(',', ' ') | replace("'", ' ')).split()
        | select('in', ['all', 'studies', 'scorecards', 'fund', 'validation', 'bills', 'monitor']) | list != [] }}
    defaults: {agg_time_dimension: year_end}
    primary_entity: member
    entities:
      - {name: bank, type: foreign, expr: bank_id}
    dimensions:
      - {name: year_end, type: time, expr: "make_date(fiscal_year, 12, 31)", type_params: {time_granularity: year}}
      - {name: bank_id, type: categorical}
      - {name: fiscal_year, type: categorical}
      - {name: country, type: categorical}
      - {name: currency, type: categorical}
      - {name: status, type: categorical}
      - {name: is_member, type: categorical}
    measures:
      - {name: n_member_banks, agg: count_distinct, expr: bank_id}
      - {name: closure_chances, agg: sum, expr: failure_probability_1y}
      - {name: mean_closure_probability_1y, agg: average, expr: failure_probability_1y}
      - {name: n_member_years, agg: count_distinct, expr: fiscal_year}
      - {name: n_member_currencies, agg: count_distinct, expr: "coalesce(currency, 'money of ' || country)"}
      - {name: member_losses, agg: sum, expr: expected_loss}
      - {name: member_insured_amounts, agg: sum, expr: insured_amount}

metrics:
  - name: n_member_banks
    label: Member banks
    type: simple
    type_params: {measure: n_member_banks}
    <<: &members
      filter: "{{ Dimension('member__is_member') }}"
      config: *switch
  - name: mean_closure_probability_1y
    label: Mean probability of closure within a year
    type: simple
    type_params: {measure: mean_closure_probability_1y}
    <<: *members
  - name: expected_closures_1y
    label: Closures expected within a year
    description: It is empty over several fiscal years.
    type: derived
    type_params:
      expr: case when n_member_years = 1 then closure_chances end
      metrics: [{name: n_member_years}, {name: closure_chances}]
    config: *switch
  - name: members_expected_loss
    label: Insurer's expected loss a year
    description: The mean of the next five years. It is empty over several fiscal years or currencies.
    type: derived
    type_params:
      expr: case when n_member_years = 1 and n_member_currencies = 1 then member_losses end
      metrics: [{name: n_member_years}, {name: n_member_currencies}, {name: member_losses}]
    config: *switch
  - name: members_fair_rate_bps
    label: Fair rate on the insured amount (bp)
    description: It is empty over several currencies.
    type: derived
    type_params:
      expr: case when n_member_currencies = 1 then 10000 * member_losses / nullif(member_insured_amounts, 0) end
      metrics: [{name: n_member_currencies}, {name: member_losses}, {name: member_insured_amounts}]
    config: *switch

  - name: closure_chances
    label: "Part only: sum of probabilities of closure"
    type_params: {measure: closure_chances}
    <<: &part
      type: simple
      description: It serves only to work out other metrics, and can mislead by itself.
      filter: "{{ Dimension('member__is_member') }}"
      config: {<<: *switch, meta: {is_part: true}}
  - {name: n_member_years, label: "Part only: number of fiscal years", type_params: {measure: n_member_years}, <<: *part}
  - {name: n_member_currencies, label: "Part only: number of members' currencies", type_params: {measure: n_member_currencies}, <<: *part}
  - {name: member_losses, label: "Part only: sum of expected losses", type_params: {measure: member_losses}, <<: *part}
  - {name: member_insured_amounts, label: "Part only: sum of insured amounts", type_params: {measure: member_insured_amounts}, <<: *part}
