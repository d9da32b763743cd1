sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: schemes
        identifier: "{{ var('fairpremium_schemes', 'schemes') }}"
        description: One row per country and year from which a scheme holds.
        config:
          meta: {key: [country, year]}
        columns:
          - name: country
            data_type: varchar
            description: ISO-2 code, ISO-3 code or common name. Any other label is kept as typed.
            config: {meta: {kind: country, required: true, aliases: country_aliases, fallbacks: country_fallbacks}}
          - name: year
            data_type: integer
            description: Valid from this year until the next row.
            config:
              meta:
                kind: year
                required: true
                aliases: [time, valid_from]
                fallbacks: [date]
          - name: is_explicit
            data_type: boolean
            description: Whether deposit insurance is explicit.
            config: {meta: {kind: boolean}}
          - name: official_premium_bps
            data_type: double
            description: The rate charged on insured deposits.
            config: {meta: {kind: bps, min: 0}}
          - name: lowest_premium_bps
            data_type: double
            description: The lowest rate of a risk-based scheme. Without `official_premium_bps`, the studies take the middle of the range.
            config: {meta: {kind: bps, min: 0}}
          - name: highest_premium_bps
            data_type: double
            description: Its highest rate.
            config: {meta: {kind: bps, min: 0}}
          - name: fund_balance
            data_type: double
            description: Money in the fund. It may be negative.
            config: {meta: {kind: money}}
          - name: target_ratio
            data_type: double
            description: Target fund over insured deposits, as in 0.02.
            config: {meta: {kind: fraction, min: 0, max: 0.5}}
          - name: asset_correlation
            data_type: double
            description: Used for pairs of banks without enough common quotes.
            config: {meta: {kind: fraction, min: 0, max: 1}}
          - name: failure_rate
            data_type: double
            description: "Long-run share of banks closed in a year, as in 0.004. It sets the long-run view, and the level of chances until your own closures do."
            config: {meta: {kind: fraction, min: 1.0e-06, max: 0.2}}
          - name: loss_rate
            data_type: double
            description: "The insurer's mean cost over a closed bank's assets, as in 0.2."
            config: {meta: {kind: fraction, min: 0, max: 1}}
          - name: credit_line
            data_type: double
            description: "What the insurer can borrow at once, beside the fund."
            config: {meta: {kind: money, min: 0}}
          - name: scorecard
            data_type: varchar
            description: "The premium rule in force: a shipped scorecard, or one of yours."
            config: {meta: {kind: text}}
          - name: n_members
            data_type: bigint
            description: "Members at the end of this year, as a control total for the balance sheets."
            config: {meta: {kind: count, min: 0, is_lenient: true}}
          - name: insured_amount
            data_type: double
            description: "The insured amount at the end of this year, as a control total."
            config: {meta: {kind: money, min: 0, is_lenient: true}}
