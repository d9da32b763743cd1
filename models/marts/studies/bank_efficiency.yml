models:
  - name: bank_efficiency
    description: >-
      DEA efficiency against the country's other banks that year. One row per `bank_id`, `fiscal_year`.
    data_tests:
      - holds:
          name: bank_efficiency_rules
          arguments:
            key: [bank_id, fiscal_year]
            may_be_empty:
              status != 'ok': [n_banks, ccr, bcc]
              status != 'ok' or bcc = 0: [scale_efficiency]
            rules:
              - (status = 'ok') = (ccr is not null)
              - ccr between 0 and bcc
              - bcc <= 1
            equals:
              scale_efficiency: ccr / nullif(bcc, 0)
            ties_to:
              parent: int_production
              by: [bank_id, fiscal_year]
              same: [country]
    columns:
      - {name: bank_id, data_type: varchar, description: '{{ doc("bank_id") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: ccr, data_type: double, description: '{{ doc("ccr") }}'}
      - {name: bcc, data_type: double, description: '{{ doc("bcc") }}'}
      - {name: scale_efficiency, data_type: double, description: '{{ doc("scale_efficiency") }}'}
