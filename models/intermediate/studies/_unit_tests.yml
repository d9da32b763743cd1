unit_tests:
  - name: only_earlier_years_with_a_known_outcome_predict
    model: int_outcomes
    given:
      - {input: "ref('fairpremium', 'int_priced')", rows: [{fiscal_year: 2009}]}
      - {input: "ref('fairpremium', 'int_interventions')", rows: [{bank_id: failed, intervention_year: 2008}]}
      - input: ref('fairpremium', 'int_year_sheets')
        format: csv
        rows: |
          bank_id,fiscal_year
          failed,2006
          failed,2007
          failed,2008
          sound,2008
          sound,2009
    expect:
      format: csv
      rows: |
        bank_id,fiscal_year,lead_years,is_intervened_within,is_intervened_at_lead
        failed,2006,1,false,false
        failed,2006,2,true,true
        failed,2007,1,true,true
        failed,2007,2,true,
        sound,2008,1,false,false
