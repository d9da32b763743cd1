title: Canada's differential premiums
source: SOR/2025-165
as_of: 2026
leaves_out: >-
  The ratios behind the first 60 points, which the insurer's own manual defines, so those points are an input.
indicators:
  ratios: {value: ratio_points, line: [[0, 0], [60, 60]], weight: 1}
  examiner: {value: examiner_rating, table: {1: 25, 2: 22, 3: 20, 4: 15, 5: 10, 6: 8, 7: 0, 8: 0}, weight: 1}
  resolvability: {value: resolvability_points, table: {15: 15, 8: 8, 5: 5, 0: 0}, weight: 1}
weights_total: 3
# 22.5%, 27%, 40.5%, 72.9% and 100% of a third of 1%.
rate_bps:
  steps:
    - {from: 90, gives: 7.5}
    - {from: 80, below: 90, gives: 9}
    - {from: 65, below: 80, gives: 13.5}
    - {from: 50, below: 65, gives: 24.3}
    - {below: 50, gives: 100/3}
minimum_bill: 5000
