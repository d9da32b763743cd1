unit_tests:
  - name: only_earlier_years_with_a_seen_outcome_predict
    description: Ten weeks of 2010 say nothing of that year.
    model: int_outcomes
    given:
      - input: ref('fairpremium', 'int_fates')
        format: csv
        rows: |
          bank_id,outcomes_until
          failed,2010-03-14
          sound,2010-03-14
      - input: ref('fairpremium', 'int_interventions')
        format: csv
        rows: |
          bank_id,intervention_year
          failed,2008
      - input: ref('fairpremium', 'int_year_sheets')
        format: csv
        rows: |
          bank_id,fiscal_year,year_end
          failed,2006,2006-12-31
          failed,2007,2007-12-31
          failed,2008,2008-12-31
          sound,2008,2008-12-31
          sound,2009,2009-12-31
    expect:
      format: csv
      rows: |
        bank_id,fiscal_year,lead_years,is_intervened_within,is_intervened_at_lead
        failed,2006,1,false,false
        failed,2006,2,true,true
        failed,2006,3,true,
        failed,2007,1,true,true
        failed,2007,2,true,
        sound,2008,1,false,false
