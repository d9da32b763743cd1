models:
  - name: early_warning_auc
    description: >-
      How well each measure foretold interventions, all on the same bank-years. One row per `lead_years`,
      `fiscal_year`, `predictor`.
    data_tests:
      - holds:
          name: early_warning_auc_rules
          arguments:
            key: [lead_years, fiscal_year, predictor]
            may_be_empty:
              is_pooled: [fiscal_year]
              auc_low is null: [auc_se]
              auc_se is null: [auc_low, auc_high]
            rules:
              - auc between 0 and 1
              - auc between auc_low and auc_high
              - n_intervened between 1 and n_bank_years - 1
            ties_to:
              parent: |
                (select *, unnest([fiscal_year, null]) as sample_year from int_warning_scores)
                group by all having count(*) filter (is_intervened_within) between 1 and count(*) - 1
              by: [lead_years, fiscal_year, predictor]
              figures:
                fiscal_year: sample_year
                n_bank_years: count(*)
                n_intervened: count(*) filter (is_intervened_within)
    columns:
      - {name: lead_years, data_type: integer, description: '{{ doc("lead_years") }}'}
      - {name: fiscal_year, data_type: integer, description: '{{ doc("fiscal_year") }}'}
      - {name: is_pooled, data_type: boolean, description: '{{ doc("is_pooled") }}'}
      - {name: predictor, data_type: varchar, description: '{{ doc("predictor") }}'}
      - {name: n_bank_years, data_type: bigint, description: '{{ doc("n_bank_years") }}'}
      - {name: n_intervened, data_type: bigint, description: '{{ doc("n_intervened") }}'}
      - {name: auc, data_type: double, description: '{{ doc("auc") }}'}
      - {name: auc_se, data_type: double, description: '{{ doc("auc_se") }}'}
      - {name: auc_low, data_type: double, description: '{{ doc("auc_low") }}'}
      - {name: auc_high, data_type: double, description: '{{ doc("auc_high") }}'}
      - {name: auc_rank, data_type: bigint, description: '{{ doc("auc_rank") }}'}
