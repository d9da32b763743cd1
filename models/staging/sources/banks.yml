sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: banks
        identifier: "{{ var('fairpremium_banks', 'banks') }}"
        description: One row per bank. Without it, the banks are those of the balance sheets.
        config:
          meta: {key: [bank_id]}
        columns:
          - name: bank_id
            data_type: varchar
            description: Your identifier. Always text, and matched exactly.
            config: {meta: {kind: id, required: true, aliases: bank_id_aliases, fallbacks: bank_id_fallbacks}}
          - name: country
            data_type: varchar
            description: ISO-2 code, ISO-3 code or common name. Any other label is kept as typed.
            config: {meta: {kind: country, required: true, aliases: country_aliases, fallbacks: country_fallbacks}}
          - name: bank_name
            data_type: varchar
            description: Name shown in reports.
            config:
              meta:
                kind: text
                aliases: [name]
                fallbacks: [company, company_name]
          - name: currency
            data_type: varchar
            description: Currency of the bank's figures, unless a row says otherwise.
            config:
              meta:
                kind: currency
                aliases: currency_aliases
          - name: bank_type
            data_type: varchar
            description: Any grouping of your own.
            config: {meta: {kind: text}}
          - name: fiscal_year_end_month
            data_type: integer
            description: 1 to 12, or the name of a month.
            config:
              meta:
                kind: month
                min: 1
                max: 12
          - name: is_group_affiliated
            data_type: boolean
            description: Whether the bank belongs to a business group.
            config: {meta: {kind: boolean}}
          - name: other_ids
            data_type: varchar
            description: "What other files call the bank, separated by semicolons. Several ids in one file of quotes are share classes."
            config: {meta: {kind: text}}
          - name: member_from
            data_type: date
            description: "First day of membership. With `member_until`, this is the register."
            config: {meta: {kind: date}}
          - name: member_until
            data_type: date
            description: "Last day of membership; empty while it lasts."
            config: {meta: {kind: date}}
          - name: loss_rate
            data_type: double
            description: "The insurer's mean cost over its assets if it is closed. 0 if the state or its bondholders would carry it."
            config: {meta: {kind: fraction, min: 0, max: 1}}
          - name: member_class
            data_type: varchar
            description: "Its class under a scorecard, such as bank or co-operative."
            config: {meta: {kind: text}}
