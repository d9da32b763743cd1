sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: ratings
        identifier: "{{ var('fairpremium_ratings', 'ratings') }}"
        description: One row per bank and date on which any of these is known.
        config:
          meta: {key: [bank_id, date], one_of: [[rating], [spread_bps], [supervisory_grade]], is_list: true}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: date
            data_type: date
            description: Valid from this date.
            config:
              meta:
                kind: date
                required: true
                aliases: date_aliases
                fallbacks: date_fallbacks
          - name: rating
            data_type: varchar
            description: On Moody's or S&P's long-term scale. NR or WR ends a rating.
            config:
              meta:
                kind: rating
          - name: spread_bps
            data_type: double
            description: Credit spread over the best credit, such as a CDS spread.
            config:
              meta:
                kind: bps
                aliases: [spread, cds, cds_spread]
                min: 0
          - name: supervisory_grade
            data_type: varchar
            description: A, B or C, or a CAMELS rating.
            config:
              meta:
                kind: choice
                aliases: [camels]
                choices:
                  A: ['1', '2']
                  B: ['3']
                  C: ['4', '5']
