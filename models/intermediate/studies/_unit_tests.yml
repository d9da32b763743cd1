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

  - name: the_parabola_gives_the_minimisers_of_odas_table_3
    description: He prints 0.984 for 1998, but his own sums give 0.983.
    model: int_forbearance_parabolas
    given:
      - input: ref('fairpremium', 'forbearance_grid_errors')
        format: sql
        rows: |
          select 'JP' as country, fiscal_year, unnest([1, .99, .97, .95, .93, .9]::double[]) as forbearance,
              unnest(sums::double[]) as sum_of_squares
          from (values
              (1995, [16.21, 16.13, 14.45, 8.99, 30.09, 322.19]),
              (1996, [19.23, 19.07, 16.45, 9.57, 28.74, 292.39]),
              (1997, [20.28, 19.87, 14.60, 15.25, 81.62, 557.63]),
              (1998, [16.56, 14.32, 15.32, 53.78, 211.63, 915.36])
          ) as printed (fiscal_year, sums)
    expect:
      rows:
        - {fiscal_year: 1995, grid_forbearance: 0.95, parabola_forbearance: 0.956}
        - {fiscal_year: 1996, grid_forbearance: 0.95, parabola_forbearance: 0.955}
        - {fiscal_year: 1997, grid_forbearance: 0.97, parabola_forbearance: 0.962}
        - {fiscal_year: 1998, grid_forbearance: 0.99, parabola_forbearance: 0.983}
