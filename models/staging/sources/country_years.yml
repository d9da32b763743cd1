sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: country_years
        identifier: "{{ var('fairpremium_country_years', 'country_years') }}"
        description: One row per country and year. Any other numeric column is read if a regression names it.
        config:
          meta: {key: [country, year]}
        columns:
          - name: country
            data_type: varchar
            description: ISO-2 code, ISO-3 code or common name. Any other label is kept as typed.
            config: {meta: {kind: country, required: true, aliases: country_aliases, fallbacks: country_fallbacks}}
          - name: year
            data_type: integer
            description: Calendar year.
            config:
              meta:
                kind: year
                required: true
                aliases: [time, valid_from]
                fallbacks: [date]
          - name: gdp
            data_type: double
            description: GDP in the currency and unit of the banks' figures.
            config:
              meta:
                kind: money
                min: 0
          - name: gdp_currency
            data_type: varchar
            description: "USD if `gdp` is in dollars, which `usd_rate` then converts."
            config: {meta: {kind: currency, is_lenient: true}}
          - name: gdp_per_capita_usd
            data_type: double
            description: GDP per head in US dollars.
            config:
              meta:
                kind: number
                aliases: [gdp_per_capita]
                min: 0
          - name: inflation_pct
            data_type: double
            description: Consumer price inflation.
            config:
              meta:
                kind: percent
                aliases: [inflation]
          - name: law_and_order
            data_type: double
            description: An index of legal quality, higher for better.
            config: {meta: {kind: number, min: 0}}
          - name: concentration
            data_type: double
            description: The largest banks' share of banking assets.
            config: {meta: {kind: ratio, min: 0, max: 1}}
          - name: foreign_share
            data_type: double
            description: Foreign banks' share of the system.
            config: {meta: {kind: ratio, min: 0, max: 1}}
          - name: banking_system_assets
            data_type: double
            description: Assets of all banks, listed or not.
            config: {meta: {kind: money, min: 0}}
          - name: market_index
            data_type: double
            description: The level of a broad share index at the year's end, for Oda's figure 9.
            config: {meta: {kind: number, min: 0, is_lenient: true}}
          - name: usd_rate
            data_type: double
            description: Units of local currency per US dollar.
            config:
              meta:
                kind: number
                min: 0
