sources:
  - name: fairpremium
    description: What `fairpremium load` fills, or your own tables when this project is a package.
    database: "{{ var('fairpremium_database', target.database) }}"
    schema: "{{ var('fairpremium_schema', 'raw') }}"
    tables:
      - name: regression_specs
        identifier: "{{ var('fairpremium_regression_specs', 'regression_specs') }}"
        description: Regressions of your own. An id that the seed also has replaces it.
        config:
          meta: {key: [spec_id], one_of: [[outcome, predictors], [formula]], dagster: {asset_key: [fairpremium, inputs, regression_specs]}}
        columns:
          - name: spec_id
            data_type: varchar
            description: Name of the specification.
            config: {meta: {kind: id, required: true}}
          - name: study
            data_type: varchar
            description: What it answers.
            config: {meta: {kind: text}}
          - name: model
            data_type: varchar
            description: Estimator; `ols`, if empty.
            config:
              meta:
                kind: choice
                choices:
                  ols: []
                  probit: []
                  logit: []
          - name: outcome
            data_type: varchar
            description: A column of `regression_panel`, `bank_figures` or `country_years`.
            config: {meta: {kind: text}}
          - name: predictors
            data_type: varchar
            description: Such columns, or `is_<grouping>_<group>` from `bank_groups`, separated by spaces.
            config: {meta: {kind: text}}
          - name: effects
            data_type: varchar
            description: Columns or groupings to turn into dummies, such as `country fiscal_year`, or `country:fiscal_year` for each pair.
            config: {meta: {kind: text}}
          - name: sample
            data_type: varchar
            description: True-or-false columns that a row must satisfy, or a condition such as `country in ('IN', 'US') and fiscal_year >= 2010`.
            config: {meta: {kind: text}}
          - name: methods
            data_type: varchar
            description: Pricing methods to fit; all, if empty.
            config: {meta: {kind: text}}
          - name: first_year
            data_type: integer
            description: First fiscal year.
            config: {meta: {kind: year}}
          - name: last_year
            data_type: integer
            description: Last fiscal year.
            config: {meta: {kind: year}}
          - name: compares_countries
            data_type: boolean
            description: Whether it is pointless with one country.
            config: {meta: {kind: boolean}}
          - name: formula
            data_type: varchar
            description: In place of `outcome` and `predictors`, a [formula](research.md#your-own-regressions) such as `log_premium ~ sector * lag(log(debt)) | country:fiscal_year`.
            config: {meta: {kind: text}}
