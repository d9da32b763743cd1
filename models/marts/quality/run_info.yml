models:
  - name: run_info
    description: >-
      The version, assumptions and inputs of this run. One row.
    data_tests:
      - holds:
          name: run_info_rules
          arguments:
            key: [version]
            may_be_empty:
              always: [money_unit, code_digest]
            rules:
              - format_version = 1
            ties_to:
              parent: (select fairpremium_version() as version)
              by: [version]
    columns:
      - {name: version, data_type: varchar, description: '{{ doc("version") }}'}
      - {name: format_version, data_type: integer, description: '{{ doc("format_version") }}'}
      - {name: run_at, data_type: timestamp, description: '{{ doc("run_at") }}'}
      - {name: assumptions, data_type: varchar, description: '{{ doc("assumptions") }}'}
      - {name: input_checksums, data_type: varchar, description: '{{ doc("input_checksums") }}'}
      - {name: is_simulated, data_type: boolean, description: '{{ doc("is_simulated") }}'}
      - {name: money_unit, data_type: varchar, description: '{{ doc("money_unit") }}'}
      - {name: code_digest, data_type: varchar, description: '{{ doc("code_digest") }}'}
      - {name: digest, data_type: varchar, description: '{{ doc("run_digest") }}'}
      - {name: rooms, data_type: varchar, description: '{{ doc("rooms") }}'}
