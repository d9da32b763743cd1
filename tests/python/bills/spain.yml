title: Spain's contributions, on three example indicators
source: Circular 5/2016
as_of: 2018
indicators:
  leverage: {value: book_equity / total_assets, average: true, bins: [100, 50, 0], weight: 0.3, group: capital}
  cet1: {value: cet1_ratio, average: true, bins: [100, 50, 0], weight: 0.2, group: capital, if_empty: share}
  bad_loans: {value: nonperforming_loans / total_assets, average: true, bins: [1, 50, 100], weight: 0.5}
risk_weight:
  steps:
    - {below: 13, gives: 75%}
    - {from: 13, below: 27, gives: 88%}
    - {from: 27, below: 41, gives: 100%}
    - {from: 41, below: 55, gives: 114%}
    - {from: 55, below: 69, gives: 127%}
    - {from: 69, below: 83, gives: 140%}
    - {from: 83, gives: 150%}
total_rate_bps: 10
