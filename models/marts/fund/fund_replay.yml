models:
  - name: fund_replay
    description: >-
      Today's fund taken through each ten years of a record, under each policy. One row per `country`, `policy`,
      `record`, `first_year`.
    data_tests:
      - holds:
          name: fund_replay_rules
          arguments:
            key: [country, policy, record, first_year]
            rules:
              - lowest_fund_ratio <= last_fund_ratio
            ties_to:
              parent: |
                (select country, policy, unnest(['own', 'us']) as record from int_fund_paths where outcome.usual_rate is not null)
                left join (select country, count(loss_ratio) as n_years from int_records group by country) using (country)
                join (
                  select country as source, year as first_year, sum(loss_ratio) over decade as decade_loss_ratio
                  from int_records window decade as (partition by country order by year range between current row and 9 following)
                  qualify count(loss_ratio) over decade = 10
                ) on source = if(record = 'us', '', country)
                where first_year >= {{ assumption('record_from_year') }} and (record = 'own' or coalesce(n_years, 0) < 20)
              by: [country, policy, record, first_year]
              same: [decade_loss_ratio]
    columns:
      - {name: country, data_type: varchar, description: '{{ doc("country") }}'}
      - {name: policy, data_type: varchar, description: '{{ doc("policy") }}'}
      - {name: record, data_type: varchar, description: '{{ doc("record") }}'}
      - {name: first_year, data_type: integer, description: '{{ doc("replay_first_year") }}'}
      - {name: lowest_fund_ratio, data_type: double, description: '{{ doc("lowest_fund_ratio") }}'}
      - {name: last_fund_ratio, data_type: double, description: '{{ doc("last_fund_ratio") }}'}
      - {name: decade_loss_ratio, data_type: double, description: '{{ doc("decade_loss_ratio") }}'}
