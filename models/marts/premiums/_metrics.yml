# They are on in this project. A host project, which may have a time spine and names of its own, sets fairpremium_metrics.
semantic_models:
  - name: premium_facts
    description: Every premium with its labels. Group or filter by method, as a premium of several methods together is empty.
    model: ref('fairpremium', 'premium_facts')
    config: &switch
      enabled: >-
        {{ var('fairpremium_metrics', target.profile_name == 'fairpremium') | string | lower == 'true'
        and ((var('only') or 'all') | string | replace(',', ' ') | replace("'", ' ')).split()
        | select('in', ['all', 'premiums', 'studies', 'market_fund', 'scorecards', 'fund', 'validation', 'bills', 'monitor']) | list != [] }}
    defaults: {agg_time_dimension: year_end}
    primary_entity: premium
    entities:
      - {name: bank, type: foreign, expr: bank_id}
    dimensions:
      - {name: year_end, type: time, expr: "make_date(fiscal_year, 12, 31)", type_params: {time_granularity: year}}
      - {name: bank_id, type: categorical}
      - {name: bank_name, type: categorical}
      - {name: method, type: categorical}
      - {name: status, type: categorical}
      - {name: fiscal_year, type: categorical}
      - {name: country, type: categorical}
      - {name: country_name, type: categorical}
      - {name: bank_type, type: categorical}
      - {name: ownership_class, type: categorical}
      - {name: ownership_band, type: categorical}
      - {name: is_group_affiliated, type: categorical}
      - {name: intervention_status, type: categorical}
    measures:
      - {name: n_premiums, agg: count, expr: premium_bps}
      - {name: n_premium_methods, agg: count_distinct, expr: method}
      - {name: n_priced_banks, agg: count_distinct, expr: bank_id}
      - {name: n_priced_bank_years, agg: count_distinct, expr: "fiscal_year || ' ' || bank_id"}
      - {name: premium_sum, agg: sum, expr: premium_bps}
      - {name: premium_squares, agg: sum, expr: premium_bps * premium_bps}
      - {name: premium_middle, agg: median, expr: premium_bps}
      - {name: n_debt_units, agg: count_distinct, expr: debt_unit}
      - {name: n_debts_in_usd, agg: count, expr: debt_usd}
      - {name: priced_debt, agg: sum, expr: debt}
      - {name: priced_debt_usd, agg: sum, expr: debt_usd}
      - {name: premium_times_debt, agg: sum, expr: premium_bps * debt}
      - {name: premium_times_debt_usd, agg: sum, expr: premium_bps * debt_usd}

metrics:
  - name: n_priced_banks
    label: Banks
    type: simple
    type_params: {measure: n_priced_banks}
    <<: &priced
      filter: "{{ Dimension('premium__status') }} = 'ok'"
      config: *switch
  - {name: n_priced_bank_years, label: Bank-years, type: simple, type_params: {measure: n_priced_bank_years}, <<: *priced}
  - name: mean_premium_bps
    label: Mean premium (bp)
    description: One bank can make up most of it; premium_comparisons says whether groups differ.
    type: derived
    type_params:
      expr: case when n_premium_methods = 1 then premium_sum / n_premiums end
      metrics: [{name: n_premium_methods}, {name: premium_sum}, {name: n_premiums}]
    config: *switch
  - name: median_premium_bps
    label: Median premium (bp)
    description: Over bank-years.
    type: derived
    type_params:
      expr: case when n_premium_methods = 1 then premium_middle end
      metrics: [{name: n_premium_methods}, {name: premium_middle}]
    config: *switch
  - name: sd_premium_bps
    label: Standard deviation of the premium (bp)
    description: Over bank-years. It is no standard error, as one bank's years are alike.
    type: derived
    type_params:
      expr: >-
        case when n_premium_methods = 1 and n_premiums > 1
        then sqrt(greatest(premium_squares - premium_sum * premium_sum / n_premiums, 0) / (n_premiums - 1)) end
      metrics: [{name: n_premium_methods}, {name: premium_sum}, {name: premium_squares}, {name: n_premiums}]
    config: *switch
  - name: debt_weighted_premium_bps
    label: Debt-weighted premium (bp)
    description: Debt is added up within one currency, or in dollars when every row has a rate.
    type: derived
    type_params:
      expr: >-
        case when n_premium_methods > 1 then null when n_debt_units = 1 then premium_times_debt / priced_debt
        when n_debts_in_usd = n_premiums then premium_times_debt_usd / priced_debt_usd end
      metrics: [{name: n_premium_methods}, {name: n_premiums}, {name: n_debt_units}, {name: n_debts_in_usd}, {name: priced_debt},
        {name: priced_debt_usd}, {name: premium_times_debt}, {name: premium_times_debt_usd}]
    config: *switch

  - name: n_premiums
    label: "Part only: number of premiums"
    type_params: {measure: n_premiums}
    <<: &part
      type: simple
      description: It serves only to work out other metrics, and can mislead by itself.
      filter: "{{ Dimension('premium__status') }} = 'ok'"
      config: {<<: *switch, meta: {is_part: true}}
  - {name: n_premium_methods, label: "Part only: number of methods", type_params: {measure: n_premium_methods}, <<: *part}
  - {name: premium_sum, label: "Part only: sum of premiums", type_params: {measure: premium_sum}, <<: *part}
  - {name: premium_squares, label: "Part only: sum of squared premiums", type_params: {measure: premium_squares}, <<: *part}
  - {name: premium_middle, label: "Part only: median over all methods", type_params: {measure: premium_middle}, <<: *part}
  - {name: n_debt_units, label: "Part only: number of currencies", type_params: {measure: n_debt_units}, <<: *part}
  - {name: n_debts_in_usd, label: "Part only: number of debts in dollars", type_params: {measure: n_debts_in_usd}, <<: *part}
  - {name: priced_debt, label: "Part only: sum of debt", type_params: {measure: priced_debt}, <<: *part}
  - {name: priced_debt_usd, label: "Part only: sum of debt in dollars", type_params: {measure: priced_debt_usd}, <<: *part}
  - {name: premium_times_debt, label: "Part only: sum of premium times debt", type_params: {measure: premium_times_debt}, <<: *part}
  - {name: premium_times_debt_usd, label: "Part only: sum of premium times debt in dollars", type_params: {measure: premium_times_debt_usd}, <<: *part}
