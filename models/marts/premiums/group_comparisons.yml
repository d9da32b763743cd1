models:
  - name: group_comparisons
    description: >-
      Whether a country, a kind of owner or a group of your own is riskier than its peer banks, on the premium, the distance
      to default, asset volatility and capital. The last two explain the first two. One row per `method`, `measure`,
      `period`, `grouping`, `group_name`.
    data_tests:
      - holds:
          name: group_comparisons_rules
          arguments:
            key: [method, measure, period, grouping, group_name]
            may_be_empty:
              always: [difference_without_worst_years]
              verdict = 'cannot_compare': [difference, difference_low, difference_high, difference_se, p_value, adjusted_p_value,
                median_value, worst_years]
              verdict != 'cannot_compare': [why_not_compared]
              period != 'all': [rests_on_worst_years, worst_years]
            rules:
              - (verdict = 'cannot_compare') = (difference is null)
              - difference between difference_low and difference_high
              - (verdict in ('riskier', 'safer')) = (p_value < 0.05) or abs(p_value - 0.05) < 1e-9
              - verdict != 'riskier' or (difference > 0) = (measure in ('premium', 'asset_volatility'))
              - verdict != 'safer' or (difference < 0) = (measure in ('premium', 'asset_volatility'))
              - adjusted_p_value between p_value and 1
              - not rests_on_worst_years or verdict in ('riskier', 'safer')
            ties_to:
              parent: |
                (
                  select method, measure, period, "grouping", group_name, group_no,
                    count(distinct bank_no) filter (counted is not null) as n_banks, count(counted) as n_bank_years, median(counted) as median_value
                  from (
                    select *, if(is_compared and fiscal_year between first_year and last_year, value, null) as counted
                    from (select *, unnest({{ risk_measures() | list }}) as measure,
                      unnest([premium_bps, distance_to_default, asset_volatility, capital]) as value from int_group_rows where group_no > 0)
                    cross join {{ comparison_periods() }}
                  ) group by all
                )
                left join int_comparisons using (method, measure, period, "grouping", group_no)
              by: [method, measure, period, grouping, group_name]
              same: [n_banks, n_bank_years, median_value, p_value, adjusted_p_value]
              figures:
                difference: estimate
                difference_low: low
                difference_high: high
                difference_se: se
                difference_without_worst_years: if(period = 'all', estimate_without, null)
                n_comparisons: coalesce(max(n_comparisons) over (partition by method, measure, period), 0)
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("risk_measure") }}'}
      - {name: period, data_type: varchar, description: '{{ doc("comparison_period") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
      - {name: group_name, data_type: varchar, description: '{{ doc("group_name") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: difference, data_type: double, description: '{{ doc("group_difference") }}'}
      - {name: difference_low, data_type: double, description: '{{ doc("group_difference_low") }}'}
      - {name: difference_high, data_type: double, description: '{{ doc("group_difference_high") }}'}
      - {name: p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: verdict, data_type: varchar, description: '{{ doc("risk_verdict") }}'}
      - {name: rests_on_worst_years, data_type: boolean, description: '{{ doc("rests_on_worst_years") }}'}
      - {name: difference_se, data_type: double, description: '{{ doc("group_difference_se") }}'}
      - {name: adjusted_p_value, data_type: double, description: '{{ doc("adjusted_p_value") }}'}
      - {name: n_comparisons, data_type: bigint, description: '{{ doc("n_comparisons") }}'}
      - {name: is_headline, data_type: boolean, description: '{{ doc("is_headline") }}'}
      - {name: median_value, data_type: double, description: '{{ doc("median_of_measure") }}'}
      - {name: worst_years, data_type: varchar, description: '{{ doc("worst_years") }}'}
      - {name: difference_without_worst_years, data_type: double, description: '{{ doc("difference_without_worst_years") }}'}
      - {name: why_not_compared, data_type: varchar, description: '{{ doc("why_not_compared") }}'}
