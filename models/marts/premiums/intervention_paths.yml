models:
  - name: intervention_paths
    description: >-
      Premiums from three years before a bank's first intervention to three after, against never-intervened banks of the
      same countries and years. It shows no cause, and closed banks leave the later years. One row per `method`,
      `event_year`.
    data_tests:
      - holds:
          name: intervention_paths_rules
          arguments:
            key: [method, event_year]
            may_be_empty:
              n_peers = 0: [peer_median_premium_bps, ratio, ratio_low, ratio_high, p_value]
            rules:
              - ratio between ratio_low and ratio_high
              - (ratio is null) = (n_peers = 0)
              - abs(ratio_low * ratio_high / ratio / ratio - 1) < 1e-6 or ratio_high > 1e200
              - p_value between 0 and 1
              - (verdict in ('higher', 'lower')) = (p_value < 0.05) or abs(p_value - 0.05) < 1e-9
            ties_to:
              parent: |
                (
                  select method, fiscal_year - intervention_year as event_year, count(*) as n_banks, median(premium_bps) as median_premium_bps
                  from int_priced where event_year between -3 and 3 group by all
                )
                left join (
                  select method, event_year, count(distinct bank_id) as n_found, median(premium_bps) as peer_median_premium_bps
                  from (select distinct method, country, fiscal_year, fiscal_year - intervention_year as event_year from int_priced)
                  join int_priced using (method, country, fiscal_year) where intervention_year is null and abs(event_year) <= 3 group by all
                ) using (method, event_year)
              by: [method, event_year]
              same: [n_banks, median_premium_bps, peer_median_premium_bps]
              figures:
                n_peers: coalesce(n_found, 0)
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: event_year, data_type: integer, description: '{{ doc("event_year") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: median_premium_bps, data_type: double, description: '{{ doc("median_premium_bps") }}'}
      - {name: peer_median_premium_bps, data_type: double, description: '{{ doc("peer_median_premium_bps") }}'}
      - {name: n_peers, data_type: bigint, description: '{{ doc("n_peers") }}'}
      - {name: ratio, data_type: double, description: '{{ doc("comparison_ratio") }}'}
      - {name: ratio_low, data_type: double, description: '{{ doc("ratio_low") }}'}
      - {name: ratio_high, data_type: double, description: '{{ doc("ratio_high") }}'}
      - {name: p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: verdict, data_type: varchar, description: '{{ doc("verdict") }}'}
