title: The EBA's method, with example bounds
source: EBA/GL/2023/02, whose text is unverified; Germany's EntschFinV has the same bill and weights
as_of: 2023
leaves_out: >-
  Each scheme sets its own bounds, so these are examples. The free quarter of the weight is spread over the eight core
  indicators in proportion to their minimums. An empty indicator scores 100, as in Germany.
indicators:
  leverage:
    {value: [leverage_ratio, tier1_capital / total_assets], unit: percent, line: [[3, 100], [10, 0]], weight: 10/75, if_empty: 100}
  cet1:
    {value: [cet1_ratio, tier1_ratio], unit: percent, line: [[7, 100], [20, 0]], weight: 10/75, if_empty: 100}
  liquidity_coverage:
    {value: liquidity_coverage_ratio, unit: percent, line: [[100, 100], [250, 0]], weight: 5/75, if_empty: 100}
  stable_funding:
    {value: net_stable_funding_ratio, unit: percent, line: [[100, 100], [150, 0]], weight: 10/75, if_empty: 100}
  nonperforming:
    {value: nonperforming_loans / net_loans, unit: percent, line: [[1, 0], [8, 100]], weight: 12.5/75, if_empty: 100}
  risk_density:
    {value: risk_weighted_assets / total_assets, unit: percent, line: [[25, 0], [75, 100]], weight: 5/75, if_empty: 100}
  return_on_assets:
    {value: annual_net_income / total_assets, unit: percent, line: [[0, 100], [1, 0]], weight: 10/75, if_empty: 100}
  encumbrance:
    {value: insured_amount / unencumbered_assets, unit: percent, line: [[20, 0], [90, 100]], weight: 12.5/75, if_empty: 100}
risk_weight: {curve: [0.5, 2]}
