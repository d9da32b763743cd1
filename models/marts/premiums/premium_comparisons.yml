models:
  - name: premium_comparisons
    description: >-
      Each group's premiums against those of its peer banks: the other banks of the same country and year, or for a country
      those of the same year. In calm years premiums are all near zero and show no difference, so read `group_comparisons`
      first. One row per `method`, `grouping`, `group_name`.
    data_tests:
      - holds:
          name: premium_comparisons_rules
          arguments:
            key: [method, grouping, group_name]
            may_be_empty:
              always: [largest_bank_share]
              verdict = 'cannot_compare': [ratio, ratio_low, ratio_high, p_value, adjusted_p_value]
            rules:
              - (verdict = 'cannot_compare') = (ratio is null)
              - ratio between ratio_low and ratio_high
              - (verdict in ('higher', 'lower')) = (p_value < 0.05) or abs(p_value - 0.05) < 1e-9
              - n_bank_years >= n_banks
              - abs(ratio_low * ratio_high / ratio / ratio - 1) < 1e-6 or ratio_high > 1e200
              - adjusted_p_value between p_value and 1
            ties_to:
              parent: |
                (
                  select method, "grouping", group_name, group_no, premium_bps, bank_no, sum(premium_bps) over (partition by method, group_no, bank_no) as own_bps
                  from int_group_rows where group_no > 0 and is_compared
                )
                left join (select method, group_no, adjusted_p_value as adjusted, p_value as plain from int_comparisons
                  where measure = 'premium' and period = 'all') using (method, group_no)
                left join (select method, max(n_comparisons) as n_tests from int_comparisons
                  where measure = 'premium' and period = 'all' group by all) using (method)
                group by all
              by: [method, grouping, group_name]
              figures:
                n_banks: count(distinct bank_no)
                n_bank_years: count(*)
                median_premium_bps: median(premium_bps)
                largest_bank_share: max(own_bps) / nullif(sum(premium_bps), 0)
                p_value: any_value(plain)
                adjusted_p_value: any_value(adjusted)
                n_comparisons: coalesce(any_value(n_tests), 0)
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
      - {name: group_name, data_type: varchar, description: '{{ doc("group_name") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: ratio, data_type: double, description: '{{ doc("comparison_ratio") }}'}
      - {name: ratio_low, data_type: double, description: '{{ doc("ratio_low") }}'}
      - {name: ratio_high, data_type: double, description: '{{ doc("ratio_high") }}'}
      - {name: p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: largest_bank_share, data_type: double, description: '{{ doc("largest_bank_share") }}'}
      - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
      - {name: largest_bank_id, data_type: varchar, description: '{{ doc("largest_bank_id") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: n_comparisons, data_type: bigint, description: '{{ doc("n_comparisons") }}'}
      - {name: adjusted_p_value, data_type: double, description: '{{ doc("adjusted_p_value") }}'}
