title: Germany's ten grades
source: EntschFinV
indicators:
  grade: {value: grade, line: [[0, 0], [9, 100]], weight: 1, if_empty: 100}
risk_weight: {curve: [0.5, 2]}
total_rate_bps: 10
minimum_bill: 20000
