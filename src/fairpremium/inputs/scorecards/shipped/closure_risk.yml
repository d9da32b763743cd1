title: The EBA's curve on our chance of closure
source: Our own rule, and no law
as_of: 2026
leaves_out: >-
  What a closure would cost, and how far apart the members' chances are: only their order counts. The chance is fitted
  with hindsight.
indicators:
  closure_chance: {value: failure_probability_5y, unit: percent, rank: true, weight: 1}
risk_weight: {curve: [0.5, 2]}
