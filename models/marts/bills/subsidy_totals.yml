models:
  - name: subsidy_totals
    description: >-
      `bank_subsidies` added up by country, by owner at the year's start and by each of your `bank_groups`. Filter to one
      method and one grouping, since each covers the same banks again. It needs an official rate in `schemes`. One row per
      `method`, `country`, `fiscal_year`, `grouping`, `group_name`, `debt_unit`.
    data_tests:
      - holds:
          name: subsidy_totals_rules
          arguments:
            key: [method, country, fiscal_year, grouping, group_name, debt_unit]
            may_be_empty:
              always: [subsidy_low, subsidy_high]
            rules:
              - gross_subsidy >= greatest(subsidy, 0) * 0.999999
              - (subsidy_low is null) = (subsidy_high is null)
            ties_to:
              parent: bank_subsidies where subsidy is not null
              by: [method, country, fiscal_year]
              totals:
                sum(n_banks) filter (grouping = 'country'): count(*)
                sum(n_banks) filter (grouping = 'ownership_class'): count(*)
                sum(insured_amount) filter (grouping = 'ownership_class'): sum(insured_amount)
                sum(gross_subsidy) filter (grouping = 'country'): sum(greatest(subsidy, 0))
                sum(gross_subsidy - subsidy + insured_amount / 10000) filter (grouping = 'country'): sum(greatest(-subsidy, 0) + insured_amount / 10000)
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("charged_method") }}'}
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
      - {name: group_name, data_type: varchar, description: '{{ doc("group_name") }}'}
      - {name: debt_unit, data_type: varchar, description: '{{ doc("debt_unit") }}'}
      - {name: n_banks, data_type: bigint, description: '{{ doc("n_banks") }}'}
      - {name: insured_amount, data_type: double, description: '{{ doc("insured_amount") }}'}
      - {name: subsidy, data_type: double, description: '{{ doc("subsidy") }}'}
      - {name: subsidy_low, data_type: double, description: '{{ doc("subsidy_low") }}'}
      - {name: subsidy_high, data_type: double, description: '{{ doc("subsidy_high") }}'}
      - {name: gross_subsidy, data_type: double, description: '{{ doc("gross_subsidy") }}'}
