title: Taiwan's five tiers, on example grades
indicators:
  capital:
    value: cet1_ratio
    unit: percent
    steps: [{from: 12.5, gives: 1}, {from: 10.5, below: 12.5, gives: 2}, {below: 10.5, gives: 3}]
  examination:
    value: exam_score
    steps: [{from: 65, gives: 1}, {from: 50, below: 65, gives: 2}, {below: 50, gives: 3}]
  tier:
    grid: {rows: capital, columns: examination, points: [[1, 2, 3], [2, 3, 4], [3, 4, 5]]}
    weight: 1
extra: {base: total_deposits - insured_amount, rate_bps: 0.5}
versions:
  - {when: {member_class: bank}, rate_bps: {table: {1: 5, 2: 6, 3: 8, 4: 11, 5: 15}}}
  - {when: {member_class: co-operative}, rate_bps: {table: {1: 4, 2: 5, 3: 7, 4: 10, 5: 14}}}
