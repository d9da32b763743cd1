models:
  - name: loss_record
    description: >-
      Each past year's closures and losses, from `loss_history` or else from the balance sheets and interventions. One row per
      `country`, `year`.
    data_tests:
      - holds:
          name: loss_record_rules
          arguments:
            key: [country, year]
            may_be_empty:
              always: [closure_rate, loss_ratio, opening_members, opening_insured_amount, n_closures, loss]
            rules:
              - closure_rate between 0 and 1
            equals:
              loss_ratio: loss / opening_insured_amount
              closure_rate: least(n_closures, opening_members) / if(n_closures >= 0, nullif(opening_members, 0), null)
            ties_to:
              parent: |
                (
                  select country, year from loss_record
                  union select country, fiscal_year + 1 as year from int_member_years as years join int_country_dates using (country)
                  where is_member and fiscal_year <= years.latest_year and year >= year(closures_from) and year < year(closures_until + 8)
                    and country not in (select country from stg_loss_history)
                  union select country, this.year from stg_loss_history as this join stg_loss_history as past using (country)
                  semi join int_countries using (country)
                  where this.year = past.year + 1 and (this.n_closures >= 0 and past.n_members > 0 or this.loss >= 0 and past.insured_amount > 0)
                )
              by: [country, year]
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: year, data_type: integer, description: '{{ doc("record_year") }}'}
      - {name: closure_rate, data_type: double, description: '{{ doc("record_closure_rate") }}'}
      - {name: loss_ratio, data_type: double, description: '{{ doc("record_loss_ratio") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("record_source") }}'}
      - {name: opening_members, data_type: bigint, description: '{{ doc("opening_members") }}'}
      - {name: opening_insured_amount, data_type: double, description: '{{ doc("opening_insured_amount") }}'}
      - {name: n_closures, data_type: bigint, description: '{{ doc("record_closures") }}'}
      - {name: loss, data_type: double, description: '{{ doc("record_loss") }}'}
      - {name: is_used, data_type: boolean, description: '{{ doc("is_used") }}'}
