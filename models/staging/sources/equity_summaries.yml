sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: equity_summaries
        identifier: "{{ var('fairpremium_equity_summaries', 'equity_summaries') }}"
        description: One row per bank and date, for years without quotes.
        config:
          meta: {key: [bank_id, date], one_of: [[market_cap, equity_volatility]]}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: date
            data_type: date
            description: Valuation date.
            config:
              meta:
                kind: date
                required: true
                aliases: date_aliases
                fallbacks: date_fallbacks
          - name: market_cap
            data_type: double
            description: Market capitalisation.
            config:
              meta:
                kind: money
                aliases: cap_aliases
          - name: equity_volatility
            data_type: double
            description: Annual volatility of equity returns, as in 0.265.
            config:
              meta:
                kind: fraction
                aliases: [volatility, equity_vol]
                min: 0
                max: 10
                median_below: 5
