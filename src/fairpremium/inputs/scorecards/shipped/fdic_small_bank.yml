title: The FDIC's rates for established small banks
source: 12 CFR 327.5, 327.8, 327.10 and 327.16(a), in force since mid-2016, as they stood in September 2026
as_of: 2026-09
leaves_out: >-
  Large and new banks, which get a supplied rate or else the large banks' floor; mergers in the growth rate; the
  adjustments for unsecured debt and reciprocal deposits; and averaging over the quarter. A CAMELS rating that is not
  given is assumed to be 2, and a bank of unknown age to be established. That the loan mix's shares are in percent is
  unverified. Years before 2016 are billed as if the rule had applied.
indicators:
  leverage: {value: [leverage_ratio, tier1_capital / total_assets], unit: percent}
  income: {value: pretax_income_12m / total_assets, unit: percent, line: [[-25, -25], [3, 3]]}
  nonperforming:
    value: (nonperforming_loans - guaranteed_nonperforming_loans?) / (total_assets + loan_loss_allowance?)
    unit: percent
  foreclosed: {value: "foreclosed_assets / (total_assets + loan_loss_allowance?)", unit: percent}
  brokered: {value: brokered_deposits / total_assets, unit: percent, line: [[10, 0], [110, 100]]}
  growth:
    value: (total_assets - last_year.total_assets) / last_year.total_assets
    unit: percent
    line: [[10, 0], [240, 230]]
    if_empty: 0
  loan_mix:
    value: >-
      (4.4965840 * construction_loans? + 1.5984506 * commercial_loans? + 1.4974551 * leases?
      + 1.4559717 * other_consumer_loans? + 1.0169338 * other_real_estate_loans? + 0.8847597 * multifamily_loans?
      + 0.7286274 * nonresidential_loans? + 0.6973778 * residential_loans? + 0.5760532 * interbank_loans?
      + 0.2432737 * farm_loans? + 0.2376712 * farmland_loans?) / total_assets
    unit: percent
  camels:
    value:
      - >-
        0.25 * camels_capital + 0.20 * camels_assets + 0.25 * camels_management + 0.10 * camels_earnings
        + 0.10 * camels_liquidity + 0.10 * camels_sensitivity
      - camels_composite
      - supervisory_grade + 1
    assume: 2
  composite_rating: {value: [camels_composite, supervisory_grade + 1], assume: 2}
  assets: {value: total_assets, unit: whole_money}
  years_insured: {value: [years_insured, years_as_member, 5]}
covers: {assets: {below: 1e10}, years_insured: {from: 5}}
other_rate_bps: 5
base: [assessment_base, total_assets - tier1_capital, total_assets]
weights_total: any
rate_bps: score
versions:
  - when: {year: {below: 2023}, fund_ratio: {below: 2%}, composite_rating: {to: 2}}
    weights: &low_fund
      {leverage: -1.264, income: -0.720, nonperforming: 0.942, foreclosed: 0.533,
       brokered: 0.264, growth: 0.061, loan_mix: 0.081, camels: 1.519}
    constant: 7.352
    floor: 3
    cap: 16
  - when: {year: {below: 2023}, fund_ratio: {below: 2%}, composite_rating: {above: 2, to: 3}}
    weights: *low_fund
    constant: 7.352
    floor: 6
    cap: 30
  - when: {year: {below: 2023}, fund_ratio: {below: 2%}, composite_rating: {above: 3}}
    weights: *low_fund
    constant: 7.352
    floor: 16
    cap: 30
  - when: {year: {from: 2023}, fund_ratio: {below: 2%}, composite_rating: {to: 2}}
    weights: *low_fund
    constant: 9.352
    floor: 5
    cap: 18
  - when: {year: {from: 2023}, fund_ratio: {below: 2%}, composite_rating: {above: 2, to: 3}}
    weights: *low_fund
    constant: 9.352
    floor: 8
    cap: 32
  - when: {year: {from: 2023}, fund_ratio: {below: 2%}, composite_rating: {above: 3}}
    weights: *low_fund
    constant: 9.352
    floor: 18
    cap: 32
  - when: {fund_ratio: {from: 2%, below: 2.5%}, composite_rating: {to: 2}}
    weights: &middle_fund
      {leverage: -1.217, income: -0.694, nonperforming: 0.907, foreclosed: 0.513,
       brokered: 0.254, growth: 0.059, loan_mix: 0.078, camels: 1.463}
    constant: 6.188
    floor: 2
    cap: 14
  - when: {fund_ratio: {from: 2%, below: 2.5%}, composite_rating: {above: 2, to: 3}}
    weights: *middle_fund
    constant: 6.188
    floor: 5
    cap: 28
  - when: {fund_ratio: {from: 2%, below: 2.5%}, composite_rating: {above: 3}}
    weights: *middle_fund
    constant: 6.188
    floor: 14
    cap: 28
  - when: {fund_ratio: {from: 2.5%}, composite_rating: {to: 2}}
    weights: &high_fund
      {leverage: -1.123, income: -0.640, nonperforming: 0.837, foreclosed: 0.474,
       brokered: 0.235, growth: 0.054, loan_mix: 0.072, camels: 1.350}
    constant: 4.87
    floor: 1
    cap: 13
  - when: {fund_ratio: {from: 2.5%}, composite_rating: {above: 2, to: 3}}
    weights: *high_fund
    constant: 4.87
    floor: 4
    cap: 25
  - when: {fund_ratio: {from: 2.5%}, composite_rating: {above: 3}}
    weights: *high_fund
    constant: 4.87
    floor: 13
    cap: 25
