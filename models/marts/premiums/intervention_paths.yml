models:
  - name: intervention_paths
    description: >-
      Premiums, distance to default, asset volatility and capital from three years before a bank's first intervention to three
      after, against never-intervened banks of the same country and year. It shows no cause, and closed banks leave the later
      years. One row per `method`, `event_year`.
    data_tests:
      - holds:
          name: intervention_paths_rules
          arguments:
            key: [method, event_year]
            may_be_empty:
              n_peers = 0: [peer_median_premium_bps, ratio, ratio_low, ratio_high, p_value, peer_median_distance_to_default,
                peer_median_asset_volatility]
              always: [median_capital, peer_median_capital]
              distance_to_default_verdict = 'cannot_compare':
                [distance_to_default_difference, distance_to_default_difference_low, distance_to_default_difference_high, distance_to_default_p_value]
              asset_volatility_verdict = 'cannot_compare':
                [asset_volatility_difference, asset_volatility_difference_low, asset_volatility_difference_high, asset_volatility_p_value]
              capital_verdict = 'cannot_compare':
                [capital_difference, capital_difference_low, capital_difference_high, capital_p_value]
            rules:
              - ratio between ratio_low and ratio_high
              - (ratio is null) = (n_peers = 0)
              - abs(ratio_low * ratio_high / ratio / ratio - 1) < 1e-6 or ratio_high > 1e200
              - p_value between 0 and 1
              - (verdict in ('higher', 'lower')) = (p_value < 0.05) or abs(p_value - 0.05) < 1e-9
              - abs(distance_to_default_difference_low + distance_to_default_difference_high - 2 * distance_to_default_difference) < 1e-6
              - distance_to_default_p_value <= 1 and (distance_to_default_verdict = 'not_shown') = (distance_to_default_p_value >= 0.05)
              - abs(asset_volatility_difference_low + asset_volatility_difference_high - 2 * asset_volatility_difference) < 1e-6
              - asset_volatility_p_value <= 1 and (asset_volatility_verdict = 'not_shown') = (asset_volatility_p_value >= 0.05)
              - abs(capital_difference_low + capital_difference_high - 2 * capital_difference) < 1e-6
              - capital_p_value <= 1 and (capital_verdict = 'not_shown') = (capital_p_value >= 0.05)
            ties_to:
              parent: |
                (
                  select method, event_year, count(*) as n_banks
                    {% for name in ['premium_bps', 'distance_to_default', 'asset_volatility', 'capital'] %}
                      , median({{ name }}) as median_{{ name }}, median(peer_{{ name }}) as peer_median_{{ name }}
                    {% endfor %}
                  from (
                    select *
                      {% for name in ['premium_bps', 'distance_to_default', 'asset_volatility', 'capital'] %}
                        , median({{ name }}) filter (event_year is null) over (partition by method, country, fiscal_year) as peer_{{ name }}
                      {% endfor %}
                    from (select method, country, fiscal_year, fiscal_year - intervention_year as event_year, {{ risk_columns() }} from int_priced)
                  ) where event_year between -3 and 3 group by all
                )
                left join (
                  select method, event_year, count(distinct bank_id) as n_found
                  from (select distinct method, country, fiscal_year, fiscal_year - intervention_year as event_year from int_priced)
                  join int_priced using (method, country, fiscal_year) where intervention_year is null and abs(event_year) <= 3 group by all
                ) using (method, event_year)
              by: [method, event_year]
              same: [n_banks, median_premium_bps, peer_median_premium_bps, median_distance_to_default, peer_median_distance_to_default,
                median_asset_volatility, peer_median_asset_volatility, median_capital, peer_median_capital]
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
      - {name: median_distance_to_default, data_type: double, description: '{{ doc("median_distance_to_default") }}'}
      - {name: peer_median_distance_to_default, data_type: double, description: '{{ doc("peer_median_of_measure") }}'}
      - {name: distance_to_default_difference, data_type: double, description: '{{ doc("group_difference") }}'}
      - {name: distance_to_default_difference_low, data_type: double, description: '{{ doc("group_difference_low") }}'}
      - {name: distance_to_default_difference_high, data_type: double, description: '{{ doc("group_difference_high") }}'}
      - {name: distance_to_default_p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: distance_to_default_verdict, data_type: varchar, description: '{{ doc("risk_verdict") }}'}
      - {name: median_asset_volatility, data_type: double, description: '{{ doc("median_asset_volatility") }}'}
      - {name: peer_median_asset_volatility, data_type: double, description: '{{ doc("peer_median_of_measure") }}'}
      - {name: asset_volatility_difference, data_type: double, description: '{{ doc("group_difference") }}'}
      - {name: asset_volatility_difference_low, data_type: double, description: '{{ doc("group_difference_low") }}'}
      - {name: asset_volatility_difference_high, data_type: double, description: '{{ doc("group_difference_high") }}'}
      - {name: asset_volatility_p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: asset_volatility_verdict, data_type: varchar, description: '{{ doc("risk_verdict") }}'}
      - {name: median_capital, data_type: double, description: '{{ doc("median_capital") }}'}
      - {name: peer_median_capital, data_type: double, description: '{{ doc("peer_median_of_measure") }}'}
      - {name: capital_difference, data_type: double, description: '{{ doc("group_difference") }}'}
      - {name: capital_difference_low, data_type: double, description: '{{ doc("group_difference_low") }}'}
      - {name: capital_difference_high, data_type: double, description: '{{ doc("group_difference_high") }}'}
      - {name: capital_p_value, data_type: double, description: '{{ doc("jackknife_p_value") }}'}
      - {name: capital_verdict, data_type: varchar, description: '{{ doc("risk_verdict") }}'}
