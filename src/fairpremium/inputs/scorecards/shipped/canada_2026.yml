title: Canada's differential premiums
source: SOR/2025-165, as amended to 29 April 2026
as_of: 2026
leaves_out: >-
  The ratios behind the first 60 points, which the insurer's own manual defines, so those points are an input.
  A subsidiary is scored on its own figures, and does not take its parent's category (s. 3(5) and 3(6)), so give it its
  parent's points. An examiner's rating carries over from the last year or two only (s. 8(4)). Late days, amalgamations,
  revised returns and the proration of the joining year are left out (ss. 2(2), 3(7), 7(3) and 11, and s. 23 of the Act).
  The figures of the middle of the fiscal year stand for the category of 15 January, and those of its end for that of
  15 July; with none for the middle, July's category counts alone. A member whose joining date is not given is taken to
  be long established.
indicators:
  ratios: {value: ratio_points, line: [[0, 0], [60, 60]], weight: 1}
  # 0 stands for no rating.
  examiner:
    value: [examiner_rating, last_year.examiner_rating, 0]
    table: {0: 0, 1: 25, 2: 22, 3: 20, 4: 15, 5: 10, 6: 8, 7: 0, 8: 0}
    weight: 1
  resolvability: {value: resolvability_points, table: {15: 15, 8: 8, 5: 5, 0: 0}, weight: 1}
  # Its whole part counts the full premium years up to the one that is billed, which starts on 1 May of the next year.
  premium_years: {value: [(10000 * year + 10501 - joined_on) / 10000, 99]}
  financial_years: {value: [years_as_member, 99]}
  joined_on: {value: "joined_on?"}
  intervention_stage: {value: "intervention_stage?"}
  bridge_institution: {value: "is_bridge_institution?"}
weights_total: any
mid_year_from: 2026
# 22.5%, 27%, 40.5%, 72.9% and 100% of a third of 1%.
rate_bps:
  steps:
    - {from: 90, gives: 7.5}
    - {from: 80, below: 90, gives: 9}
    - {from: 65, below: 80, gives: 13.5}
    - {from: 50, below: 65, gives: 24.3}
    - {below: 50, gives: 100/3}
minimum_bill: 5000
versions:
  # A member that is put in a category gets the lowest score of that category.
  - when: {bridge_institution: {above: 0}}
    weights: {ratios: 0, examiner: 0, resolvability: 0}
    constant: 90
  - when: {bridge_institution: {to: 0}, premium_years: {below: 2}, intervention_stage: {above: 0}}
    weights: {ratios: 0, examiner: 0, resolvability: 0}
    constant: 65
  - when: {bridge_institution: {to: 0}, premium_years: {below: 2}, intervention_stage: {to: 0}, joined_on: {from: 20260429}}
    weights: {ratios: 0, examiner: 0, resolvability: 0}
    constant: 80
  - when: {bridge_institution: {to: 0}, premium_years: {below: 2}, intervention_stage: {to: 0}, joined_on: {below: 20260429}}
    weights: {ratios: 0, examiner: 0, resolvability: 0}
    constant: 90
  # The points from ratios count 6/5 or 12/11 for a young member, and a further 5/12 stands in for a missing rating.
  - when: {bridge_institution: {to: 0}, premium_years: {from: 2}, financial_years: {below: 5}, examiner: {above: 0}}
    weights: {ratios: 6/5}
  - when: {bridge_institution: {to: 0}, premium_years: {from: 2}, financial_years: {below: 5}, examiner: {to: 0}}
    weights: {ratios: 17/10}
  - when: {bridge_institution: {to: 0}, premium_years: {from: 2}, financial_years: {from: 5, below: 6}, examiner: {above: 0}}
    weights: {ratios: 12/11}
  - when: {bridge_institution: {to: 0}, premium_years: {from: 2}, financial_years: {from: 5, below: 6}, examiner: {to: 0}}
    weights: {ratios: 17/11}
  - when: {bridge_institution: {to: 0}, premium_years: {from: 2}, financial_years: {from: 6}, examiner: {above: 0}}
    weights: {ratios: 1}
  - when: {bridge_institution: {to: 0}, premium_years: {from: 2}, financial_years: {from: 6}, examiner: {to: 0}}
    weights: {ratios: 17/12}
