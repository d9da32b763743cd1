sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: market_data
        identifier: "{{ var('fairpremium_market_data', 'market_data') }}"
        description: One row per bank and trading day.
        config:
          loaded_at_field: cast("date" as timestamp)
          freshness:
            warn_after: {period: day, count: "{{ var('fairpremium_freshness', {}).get('market_data', {}).get('warn_after_days') | as_native }}"}
            error_after: {period: day, count: "{{ var('fairpremium_freshness', {}).get('market_data', {}).get('error_after_days') | as_native }}"}
          meta: {key: [bank_id, date], one_of: [[market_cap], [price, shares_outstanding]], wide_default: market_cap}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: date
            data_type: date
            description: Trading day.
            config:
              meta:
                kind: date
                required: true
                aliases: date_aliases
                fallbacks: date_fallbacks
          - name: market_cap
            data_type: double
            description: Market capitalisation. Empty, zero or negative is a missing quote.
            config:
              meta:
                kind: money
                aliases: cap_aliases
          - name: price
            data_type: double
            description: Share price. It reveals share issues, whose returns are dropped.
            config:
              meta:
                kind: money
                aliases: [prices, share_price, closing_price]
          - name: shares_outstanding
            data_type: double
            description: Times the price, it stands in for an empty market cap.
            config:
              meta:
                kind: number
                fallbacks: [shares]
          - name: currency
            data_type: varchar
            description: Currency of this quote; the bank's if empty.
            config:
              meta:
                kind: currency
                aliases: currency_aliases
          - name: shares_date
            data_type: date
            description: The day on which the shares were counted, if earlier. The loader fills it where it carries a count forward.
            config: {meta: {kind: date}}
          - name: split_ratio
            data_type: double
            description: On the first day after a split or bonus issue, the new shares per old, such as 2 or 0.1. A 1 says that there was none.
            config: {meta: {kind: number, min: 0}}
          - name: split_factor
            data_type: double
            description: Or a vendor's cumulative factor, which halves at a split of two for one.
            config: {meta: {kind: number}}
          - name: volume
            data_type: double
            description: Shares traded, in any unit. It shows that a share whose price did not move was still trading.
            config: {meta: {kind: number, is_lenient: true, aliases: [trading_volume, shares_traded]}}
